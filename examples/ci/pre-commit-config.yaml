# Hooks for pre-commit (https://pre-commit.com). Copy this file to .pre-commit-config.yaml in a project
# that has an oddsmith.toml. The program oddsmith must be on the PATH.
repos:
  - repo: local
    hooks:
      - id: oddsmith-check
        name: Check the ODDs
        entry: oddsmith check
        language: system
        files: (?i)\.(odd|xml|rng|rnc|toml)$
        pass_filenames: false
      # A change to one file can break the pointers of another, so the whole project is validated.
      - id: oddsmith-validate
        name: Validate the documents
        entry: oddsmith validate
        language: system
        always_run: true
        pass_filenames: false
