"""Builds the programs for Windows and WebAssembly without optimisation, so that CI notices a change that breaks one."""

import dataclasses
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from libraries import build_libraries
from program import configure
from shell import JOBS, ROOT, ReleaseError, run, say
from toolchains import EMSCRIPTEN_VERSION, Target, Toolchain, conda_environment, install_toolchain

# Without optimisation, a folder's object file has more sections than the usual format of Windows can count.
FURTHER_FLAGS = {Target.WINDOWS: " -Wa,-mbig-obj", Target.WASM: ""}


def unoptimised_toolchain(target: Target) -> Toolchain:
    toolchain = install_toolchain(target)
    return dataclasses.replace(toolchain, flags=f"{toolchain.flags} -O0{FURTHER_FLAGS[target]}", prefix_name="prefix-quick")


def prepare(toolchain: Toolchain) -> Path:
    build_libraries(toolchain)
    folder = ROOT / "build" / f"{toolchain.target.value}-quick"
    # The objects are all that is wanted for Windows, and indexing an archive of them takes minutes.
    configure(toolchain, folder, ["-DCMAKE_CXX_ARCHIVE_CREATE=touch <TARGET>", "-DCMAKE_CXX_ARCHIVE_FINISH=true"]
              if toolchain.target is Target.WINDOWS else [])
    return folder


def lint_windows_code(toolchain: Toolchain, folder: Path) -> None:
    """scripts/lint sees only what is built for this machine. Debian's clang-tidy cannot read Emscripten's headers."""
    includes = re.findall(r"(?m)^ (/.*include/c\+\+.*)", run([toolchain.cxx, "-xc++", "-E", "-v", "/dev/null"]))
    arguments = [f"--target={toolchain.triple}", *(f"-isystem{each}" for each in includes)]
    units = [*folder.glob("src/**/unity_platform_windows_*.cxx"), *folder.glob("src/**/unity_platform_portable_*.cxx")]
    run(["clang-tidy", "-p", folder, "--quiet", *(f"--extra-arg={each}" for each in arguments), *units], ROOT)


def check_windows(toolchain: Toolchain) -> None:
    """The GNU linker needs minutes for such objects. So this only looks for a definition of each of Oddsmith's own symbols."""
    folder = prepare(toolchain)
    objects = re.findall(r"(?m)^(\S+\.obj):", run(["ninja", "-t", "targets", "all"], folder))
    run(["ninja", f"-j{JOBS}", *objects], folder)
    lister = conda_environment("emscripten", EMSCRIPTEN_VERSION) / "bin/llvm-nm"

    def own_symbols(option: str) -> set[str]:
        listed = run([lister, option, "--extern-only", "--format=just-symbols", *objects], folder)
        return set(re.findall(r"(?m)^_Z[A-Z]*8oddsmith\S*", listed))

    if missing := own_symbols("--undefined-only") - own_symbols("--defined-only"):
        raise ReleaseError("nothing defines these for Windows:\n" + run(["c++filt", *sorted(missing)]))
    lint_windows_code(toolchain, folder)
    say("Windows: it compiles, and lacks no definition")


def check_wasm(toolchain: Toolchain) -> None:
    folder = prepare(toolchain)
    run(["cmake", "--build", folder, "--parallel", str(JOBS)], variables=toolchain.variables)
    say("WebAssembly: it compiles and links")


def main() -> int:
    try:
        windows, wasm = unoptimised_toolchain(Target.WINDOWS), unoptimised_toolchain(Target.WASM)
        # Much of a library's build is its configuration, which uses one core.
        with ThreadPoolExecutor() as pool:
            for check in [pool.submit(check_windows, windows), pool.submit(check_wasm, wasm)]:
                check.result()
    except ReleaseError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
