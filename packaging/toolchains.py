"""Installs the compiler for each target, and tells CMake and configure how to call it."""

import enum
import shlex
import shutil
from dataclasses import dataclass, field
from pathlib import Path

from shell import CACHE, ReleaseError, run, say

ZIG_VERSION = "0.15.2"
EMSCRIPTEN_VERSION = "4.0.9"


class Target(enum.Enum):
    LINUX = "linux-x86_64"
    WINDOWS = "windows-x86_64"
    MACOS = "macos-arm64"
    WASM = "wasm"


@dataclass(frozen=True)
class Toolchain:
    target: Target
    triple: str
    cc: str
    cxx: str
    ar: str
    ranlib: str
    flags: str
    cmake_settings: dict[str, str]
    # These are the notices of the C and C++ libraries that the compiler links in.
    licences: dict[str, Path]
    variables: dict[str, str] = field(default_factory=dict)
    # Libraries that are built with other flags are kept apart.
    prefix_name: str = "prefix"

    @property
    def prefix(self) -> Path:
        """The folder in which the target's libraries are installed."""
        return CACHE / self.target.value / self.prefix_name

    def cmake_options(self) -> list[str]:
        settings = {
            "CMAKE_BUILD_TYPE": "Release",
            "CMAKE_C_FLAGS_RELEASE": self.flags,
            "CMAKE_CXX_FLAGS_RELEASE": self.flags,
            # The libraries of the machine that builds must never be found.
            "CMAKE_FIND_ROOT_PATH": str(self.prefix),
            "CMAKE_PREFIX_PATH": str(self.prefix),
            **{f"CMAKE_FIND_ROOT_PATH_MODE_{kind}": "ONLY" for kind in ("INCLUDE", "LIBRARY", "PACKAGE")},
            "CMAKE_FIND_ROOT_PATH_MODE_PROGRAM": "NEVER",
            "CMAKE_DISABLE_FIND_PACKAGE_PkgConfig": "ON",
            **self.cmake_settings,
        }
        return ["-G", "Ninja", *(f"-D{name}={value}" for name, value in settings.items())]


def conda_environment(package: str, version: str) -> Path:
    folder = CACHE / f"{package}-{version}"
    if not (folder / "installed").exists():
        if shutil.which("micromamba") is None:
            raise ReleaseError(f"{package} comes from conda-forge; install micromamba, and put it on the PATH")
        say(f"Installing {package} {version}")
        shutil.rmtree(folder, ignore_errors=True)
        run(["micromamba", "create", "--yes", "--prefix", folder, "--override-channels", "--channel", "conda-forge",
             f"{package}={version}"])
        (folder / "installed").touch()
    return folder


def wrapper(path: Path, command: list[str]) -> str:
    """Writes a script that runs a command, since CMake and configure want one word for a tool."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n', encoding="utf-8")
    path.chmod(0o755)
    return str(path)


OPTIMISED = "-O2 -g0 -DNDEBUG -ffunction-sections -fdata-sections"


def zig(target: Target, zig_target: str, triple: str, settings: dict[str, str]) -> Toolchain:
    home = conda_environment("zig", ZIG_VERSION)
    program = ["env", f"ZIG_GLOBAL_CACHE_DIR={CACHE}/zig-cache", f"ZIG_LOCAL_CACHE_DIR={CACHE}/zig-cache",
               str(home / "bin/zig")]
    tools = CACHE / target.value / "bin"
    # Zig compiles its C and C++ libraries once for each set of such flags, so every call has the same.
    cc, cxx = (wrapper(tools / name, [*program, name, "-target", zig_target, "-O2", "-g0", "-s"])
               for name in ("cc", "c++"))
    ar, ranlib = (wrapper(tools / name, [*program, name]) for name in ("ar", "ranlib"))
    licences = {"libc++": home / "lib/zig/libcxx/LICENSE.TXT"}
    if target is Target.LINUX:
        licences["musl"] = home / "lib/zig/libc/musl/COPYRIGHT"
    return Toolchain(target, triple, cc, cxx, ar, ranlib, OPTIMISED, licences=licences, cmake_settings={
        "CMAKE_C_COMPILER": cc, "CMAKE_CXX_COMPILER": cxx, "CMAKE_AR": ar, "CMAKE_RANLIB": ranlib, **settings})


def mingw() -> Toolchain:
    triple = "x86_64-w64-mingw32"
    cc, cxx = f"{triple}-gcc-posix", f"{triple}-g++-posix"
    return Toolchain(
        Target.WINDOWS, triple, cc, cxx, f"{triple}-ar", f"{triple}-ranlib", "-O2 -g0 -DNDEBUG",
        cmake_settings={"CMAKE_SYSTEM_NAME": "Windows", "CMAKE_SYSTEM_PROCESSOR": "x86_64", "CMAKE_C_COMPILER": cc,
                        "CMAKE_CXX_COMPILER": cxx, "CMAKE_RC_COMPILER": f"{triple}-windres"},
        licences={"mingw-w64": Path("/usr/share/doc/mingw-w64-common/copyright"),
                  "libstdc++": Path("/usr/share/doc/gcc-mingw-w64-base/copyright")})


def emscripten() -> Toolchain:
    home = conda_environment("emscripten", EMSCRIPTEN_VERSION)
    tree = home / f"lib/emscripten-{EMSCRIPTEN_VERSION}"
    # The optimiser that conda-forge pairs with Emscripten refuses its options, and a link at -O1 does without it.
    variables = {"PATH": f"{home}/bin:/usr/bin:/bin", "LDFLAGS": "-O1"}
    # The first call writes Emscripten's settings, without which CMake's calls fail.
    run([home / "bin/emcc", "--version"], variables=variables)
    cc, cxx, ar, ranlib = (str(tree / name) for name in ("emcc", "em++", "emar", "emranlib"))
    # A browser must download the module, so it is optimised for size.
    return Toolchain(
        Target.WASM, "wasm32-unknown-emscripten", cc, cxx, ar, ranlib, "-Oz -g0 -DNDEBUG -fwasm-exceptions",
        cmake_settings={"CMAKE_TOOLCHAIN_FILE": str(tree / "cmake/Modules/Platform/Emscripten.cmake")},
        licences={"emscripten": tree / "LICENSE", "musl": tree / "system/lib/libc/musl/COPYRIGHT",
                  "libc++": tree / "system/lib/libcxx/LICENSE.TXT"},
        variables=variables)


def install_toolchain(target: Target) -> Toolchain:
    match target:
        case Target.LINUX:
            return zig(target, "x86_64-linux-musl", "x86_64-linux-musl",
                       {"CMAKE_SYSTEM_NAME": "Linux", "CMAKE_SYSTEM_PROCESSOR": "x86_64"})
        case Target.MACOS:
            return zig(target, "aarch64-macos.13.3", "aarch64-apple-darwin",
                       {"CMAKE_SYSTEM_NAME": "Darwin", "CMAKE_SYSTEM_PROCESSOR": "arm64"})
        case Target.WINDOWS:
            return mingw()
        case Target.WASM:
            return emscripten()
