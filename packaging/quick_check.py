"""Builds the programs for Windows and WebAssembly without optimisation, so that CI notices a change that breaks one."""

import dataclasses
import re
import sys
from pathlib import Path

from libraries import build_libraries
from program import configure
from shell import JOBS, ROOT, ReleaseError, run, say
from toolchains import Target, Toolchain, install_toolchain

# Without optimisation, a folder's object file has more sections than the usual format of Windows can count.
FURTHER_FLAGS = {Target.WINDOWS: " -Wa,-mbig-obj", Target.WASM: ""}


def lint_windows_code(toolchain: Toolchain, folder: Path) -> None:
    """scripts/lint sees only what is built for this machine. Debian's clang-tidy cannot read Emscripten's headers."""
    includes = re.findall(r"(?m)^ (/.*include/c\+\+.*)", run([toolchain.cxx, "-xc++", "-E", "-v", "/dev/null"]))
    arguments = [f"--target={toolchain.triple}", *(f"-isystem{each}" for each in includes)]
    units = [*folder.glob("src/**/unity_platform_windows_*.cxx"), *folder.glob("src/**/unity_platform_portable_*.cxx")]
    run(["clang-tidy", "-p", folder, "--quiet", *(f"--extra-arg={each}" for each in arguments), *units], ROOT)


def main() -> int:
    try:
        for target, further in FURTHER_FLAGS.items():
            toolchain = install_toolchain(target)
            build_libraries(toolchain)
            folder = ROOT / "build" / f"{target.value}-quick"
            configure(dataclasses.replace(toolchain, flags=f"{toolchain.flags} -O0{further}"), folder)
            run(["cmake", "--build", folder, "--parallel", str(JOBS)], variables=toolchain.variables)
            if target is Target.WINDOWS:
                lint_windows_code(toolchain, folder)
            say(f"{target.value}: it compiles and links")
    except ReleaseError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
