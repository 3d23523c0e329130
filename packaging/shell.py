"""Runs the programs that a release needs, and knows the folders that it works in."""

import os
import shlex
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JOBS = len(os.sched_getaffinity(0))

# Toolchains and libraries change seldom and take long to make, so all checkouts share them.
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "oddsmith-release"


class ReleaseError(Exception):
    """A step has failed, and the message says why."""


def say(text: str) -> None:
    print(text, flush=True)


def run(command: Sequence[str | Path], folder: Path | None = None, variables: Mapping[str, str] | None = None) -> str:
    """Returns what the command printed. If it fails, the error has the end of that."""
    words = [str(word) for word in command]
    result = subprocess.run(words, cwd=folder, env={**os.environ, **(variables or {})}, stdin=subprocess.DEVNULL,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace", check=False)
    if result.returncode != 0:
        ending = "\n".join(result.stdout.splitlines()[-80:])
        raise ReleaseError(f"{ending}\nthis command failed in {folder or Path.cwd()}: {shlex.join(words)}")
    return result.stdout


def empty_folder(path: Path) -> Path:
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    return path
