"""Prepares enough of the libraries to compile Oddsmith for a target, but not to link it."""

import shutil
import sysconfig
import tempfile
from pathlib import Path

from libraries import build_libraries, cli11, cpp_httplib, fmt, nlohmann_json, off, simde, tomlplusplus
from shell import run
from sources import source_package
from toolchains import Target, Toolchain

# What Oddsmith uses of these headers is the same in every version and on every target.
SYSTEM_HEADERS = ["OpenSP", "unicode", "pcre2.h", "zconf.h", "zip.h", "zipconf.h", "zlib.h", f"{sysconfig.get_config_var('MULTIARCH')}/curl"]
ARCHIVES = ["icuuc", "osp", "pcre2-8", "xml2", "z", "zip"]
CURL_PACKAGE = "add_library(CURL::libcurl INTERFACE IMPORTED)\ntarget_compile_definitions(CURL::libcurl INTERFACE CURL_STATICLIB)\n"


def copy_libxml2_headers(include: Path) -> None:
    """The source has branches for the version of libxml2 that the packages have, so this takes that version."""
    with tempfile.TemporaryDirectory() as folder:
        source = source_package("libxml2").unpack(Path(folder, "source"))
        run(["cmake", "-S", source, "-B", Path(folder, "build"), "-G", "Ninja", *off("LIBXML2_WITH_", "ICONV PYTHON ZLIB")])
        for headers in (source / "include/libxml", Path(folder, "build/libxml")):
            shutil.copytree(headers, include / "libxml2/libxml", dirs_exist_ok=True)


def install_headers(toolchain: Toolchain) -> None:
    quick_recipes = [cli11, fmt, nlohmann_json, simde, tomlplusplus]
    build_libraries(toolchain, quick_recipes if toolchain.target is Target.WASM else [*quick_recipes, cpp_httplib])
    include, lib = toolchain.prefix / "include", toolchain.prefix / "lib"
    for name in SYSTEM_HEADERS:
        # As in a whole build, these must not hide the copy that cmake/OpenSp.cmake mends.
        link = include / ("unmended" if name == "OpenSP" else "") / Path(name).name
        link.parent.mkdir(exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(Path("/usr/include", name))
    copy_libxml2_headers(include)
    for name in ARCHIVES:
        (lib / f"lib{name}.a").touch()
    (lib / "cmake/CURL").mkdir(parents=True, exist_ok=True)
    (lib / "cmake/CURL/CURLConfig.cmake").write_text(CURL_PACKAGE, encoding="utf-8")
