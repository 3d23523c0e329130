# A workflow for GitHub Actions. Copy it to .github/workflows/ in a project that has an oddsmith.toml.
name: Oddsmith

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false

      # Put the wheel for Linux into the folder tools/ of your repository, or give its address here.
      - name: Install Oddsmith
        run: pipx install tools/oddsmith-*linux*.whl

      - name: Keep the TEI's source from run to run
        uses: actions/cache@v4
        with:
          path: ~/.cache/oddsmith
          key: oddsmith-${{ hashFiles('oddsmith.toml', '**/*.odd') }}
          restore-keys: oddsmith-

      - name: Check the ODDs
        run: oddsmith check --root . --message-format github

      - name: Validate the documents
        if: ${{ !cancelled() }}
        run: oddsmith validate --root . --message-format github
