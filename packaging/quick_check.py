"""Compiles for Windows and WebAssembly without optimisation, so that CI notices a change that breaks one."""

import dataclasses
import re
import sys
from pathlib import Path

from headers_only import install_headers
from program import configure
from shell import JOBS, ROOT, ReleaseError, run, say
from toolchains import EMSCRIPTEN_VERSION, Target, Toolchain, conda_environment, install_toolchain

# Without optimisation, a folder's object file has more sections than the usual format of Windows can count.
FURTHER_FLAGS = {Target.WINDOWS: " -Wa,-mbig-obj", Target.WASM: ""}


def unoptimised_toolchain(target: Target) -> Toolchain:
    """Nothing is linked, not even by CMake, for which Emscripten would first build its own libraries."""
    toolchain = install_toolchain(target)
    return dataclasses.replace(toolchain, flags=f"{toolchain.flags} -O0{FURTHER_FLAGS[target]}", prefix_name="prefix-headers",
                               cmake_settings={**toolchain.cmake_settings, "CMAKE_TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY"})


def llvm_tool(name: str) -> Path:
    return conda_environment("emscripten", EMSCRIPTEN_VERSION) / f"bin/llvm-{name}"


def compile_objects(toolchain: Toolchain, folder: Path) -> list[str]:
    install_headers(toolchain)
    # Some objects wait for the archive of the library, which GNU's tools need minutes to index.
    configure(toolchain, folder, [f"-DCMAKE_AR={llvm_tool('ar')}", f"-DCMAKE_RANLIB={llvm_tool('ranlib')}"])
    objects = re.findall(r"(?m)^(\S+\.o(?:bj)?):", run(["ninja", "-t", "targets", "all"], folder))
    run(["ninja", f"-j{JOBS}", *objects], folder, toolchain.variables)
    return objects


def lint_windows_code(toolchain: Toolchain, folder: Path) -> None:
    """scripts/lint sees only what is built for this machine. Debian's clang-tidy cannot read Emscripten's headers."""
    includes = re.findall(r"(?m)^ (/.*include/c\+\+.*)", run([toolchain.cxx, "-xc++", "-E", "-v", "/dev/null"]))
    arguments = [f"--target={toolchain.triple}", *(f"-isystem{each}" for each in includes)]
    units = [*folder.glob("src/**/unity_platform_windows_*.cxx"), *folder.glob("src/**/unity_platform_portable_*.cxx")]
    run(["clang-tidy", "-p", folder, "--quiet", *(f"--extra-arg={each}" for each in arguments), *units], ROOT)


def check(toolchain: Toolchain) -> None:
    """In the place of linking, this looks for a definition of each of Oddsmith's own symbols."""
    folder = ROOT / "build" / f"{toolchain.target.value}-quick"
    objects = compile_objects(toolchain, folder)

    def own_symbols(option: str) -> set[str]:
        listed = run([llvm_tool("nm"), option, "--extern-only", "--format=just-symbols", *objects], folder)
        return set(re.findall(r"(?m)^_Z[A-Z]*8oddsmith\S*", listed))

    if missing := own_symbols("--undefined-only") - own_symbols("--defined-only"):
        raise ReleaseError(f"nothing defines these for {toolchain.target.value}:\n" + run(["c++filt", *sorted(missing)]))
    if toolchain.target is Target.WINDOWS:
        lint_windows_code(toolchain, folder)
    say(f"{toolchain.target.value}: it compiles, and lacks no definition")


def main() -> int:
    try:
        for target in (Target.WASM, Target.WINDOWS):
            check(unoptimised_toolchain(target))
    except ReleaseError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
