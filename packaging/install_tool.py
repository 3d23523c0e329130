"""Installs a tool of the tests from conda-forge, and prints its folder: install_tool.py NAME"""

import contextlib
import sys

from shell import ReleaseError
from toolchains import conda_environment

VERSIONS = {"actionlint": "1.7.12", "code-server": "4.114.0", "nvim": "0.12.2"}

if __name__ == "__main__":
    try:
        with contextlib.redirect_stdout(sys.stderr):
            folder = conda_environment(sys.argv[1], VERSIONS[sys.argv[1]])
    except ReleaseError as error:
        sys.exit(str(error))
    print(folder)
