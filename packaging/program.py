"""Builds Oddsmith itself for a target."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from libraries import build_libraries
from shell import JOBS, ROOT, run, say
from toolchains import Target, Toolchain, install_toolchain

PROGRAM_NAMES = {Target.WINDOWS: "oddsmith.exe", Target.WASM: "oddsmith.wasm"}


@dataclass(frozen=True)
class Program:
    target: Target
    file: Path
    # These are the licence notices of all that is linked into it.
    notices: dict[str, Path]


def version() -> str:
    return re.findall(r"project\(Oddsmith VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))[0]


def configure(toolchain: Toolchain, folder: Path, options: Sequence[str] = ()) -> None:
    run(["cmake", "-S", ROOT, "-B", folder, *toolchain.cmake_options(), "-DODDSMITH_PORTABLE=ON",
         "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_COMPILE_WARNING_AS_ERROR=ON", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
         "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=OFF", *options],
        variables={**toolchain.variables, "PKG_CONFIG_LIBDIR": str(toolchain.prefix / "lib/pkgconfig")})


def build_program(target: Target) -> Program:
    toolchain = install_toolchain(target)
    notices = {**toolchain.licences, **build_libraries(toolchain)}
    say(f"Building Oddsmith for {target.value}")
    folder = ROOT / "build" / target.value
    configure(toolchain, folder)
    run(["cmake", "--build", folder, "--parallel", str(JOBS)], variables=toolchain.variables)
    return Program(target, folder / PROGRAM_NAMES.get(target, "oddsmith"), notices)
