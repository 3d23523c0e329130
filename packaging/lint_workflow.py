"""Checks the example of a GitHub workflow with actionlint, which comes from conda-forge."""

import sys

from shell import ROOT, ReleaseError, run
from toolchains import conda_environment

if __name__ == "__main__":
    try:
        run([conda_environment("actionlint", "1.7.12") / "bin/actionlint", ROOT / "examples/ci/oddsmith.yml"])
    except ReleaseError as error:
        sys.exit(str(error))
