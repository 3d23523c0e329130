"""Builds the programs for Windows and WebAssembly without optimisation, so that CI notices a change that breaks one."""

import dataclasses
import sys

from libraries import build_libraries
from program import configure
from shell import JOBS, ROOT, ReleaseError, run, say
from toolchains import Target, install_toolchain

# Without optimisation, a folder's object file has more sections than the usual format of Windows can count.
FURTHER_FLAGS = {Target.WINDOWS: " -Wa,-mbig-obj", Target.WASM: ""}


def main() -> int:
    try:
        for target, further in FURTHER_FLAGS.items():
            toolchain = install_toolchain(target)
            build_libraries(toolchain)
            folder = ROOT / "build" / f"{target.value}-quick"
            configure(dataclasses.replace(toolchain, flags=f"{toolchain.flags} -O0{further}"), folder)
            run(["cmake", "--build", folder, "--parallel", str(JOBS)], variables=toolchain.variables)
            say(f"{target.value}: it compiles and links")
    except ReleaseError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
