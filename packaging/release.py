"""Builds the packages into dist/, tests each outside the checkout, and writes their checksums."""

import argparse
import hashlib
import shutil
import subprocess
import sys
from pathlib import Path

from archives import write_archive, write_wheel
from program import build_program
from shell import ROOT, ReleaseError, empty_folder, run, say
from toolchains import Target
from vscode import write_extension
from web import write_npm_package, write_static_editor

DIST = ROOT / "dist"
NATIVE_TARGETS = {"linux": Target.LINUX, "windows": Target.WINDOWS, "macos": Target.MACOS}
NAMES = ["deb", *NATIVE_TARGETS, "npm", "web", "vscode"]


def build_debian_program() -> None:
    """The other packages are compared with it."""
    say("Building Oddsmith for this machine")
    run(["cmake", "--preset", "release"], ROOT)
    run(["cmake", "--build", "--preset", "release"], ROOT)


def write_debian_packages(folder: Path) -> None:
    packages = empty_folder(ROOT / "build/release/packages")
    run(["cpack", "--preset", "release"], ROOT)
    for package in packages.glob("*.deb"):
        shutil.copy(package, folder)


def write_packages(name: str, folder: Path) -> None:
    if name == "deb":
        write_debian_packages(folder)
    elif name == "npm":
        write_npm_package(build_program(Target.WASM), folder)
    elif name == "web":
        write_static_editor(build_program(Target.WASM), folder)
    elif name == "vscode":
        write_extension(build_program(Target.WASM), folder)
    else:
        program = build_program(NATIVE_TARGETS[name])
        write_archive(program, folder)
        write_wheel(program, folder)


def release(name: str) -> None:
    """A package comes into dist/ only when it has passed its tests."""
    untested = empty_folder(ROOT / "build/untested" / name)
    write_packages(name, untested)
    say(f"Testing {name}")
    if subprocess.run([ROOT / "tests/packages/run", name, untested], check=False).returncode != 0:
        raise ReleaseError(f"the tests of {name} have failed; the package is in {untested}")
    DIST.mkdir(exist_ok=True)
    for package in sorted(untested.iterdir()):
        shutil.rmtree(DIST / package.name, ignore_errors=True)
        shutil.move(package, DIST / package.name)
        say(f"Wrote dist/{package.name}")
    write_checksums()


def write_checksums() -> None:
    sums = DIST / "SHA256SUMS"
    files = sorted(file for file in DIST.rglob("*") if file.is_file() and file != sums)
    lines = [f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.relative_to(DIST)}\n" for file in files]
    sums.write_text("".join(lines), encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/release", description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"{', '.join(NAMES)} (default: all)")
    targets = parser.parse_args().targets or NAMES
    if unknown := [name for name in targets if name not in NAMES]:
        parser.error(f"there is no target '{unknown[0]}'; the targets are {', '.join(NAMES)}")
    try:
        say(run([ROOT / "scripts/setup", "release"]).strip() or "The Debian packages are installed")
        build_debian_program()
        for name in targets:
            release(name)
    except ReleaseError as error:
        print(f"release: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
