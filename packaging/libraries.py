"""Builds the libraries for a target, each with its own build system, and keeps them until a recipe changes."""

import hashlib
import inspect
import shutil
from collections.abc import Callable
from pathlib import Path

from shell import CACHE, JOBS, ROOT, ReleaseError, empty_folder, run, say
from sources import source_package
from toolchains import Target, Toolchain

Recipe = Callable[[Toolchain, Path], None]


def off(prefix: str, names: str) -> list[str]:
    return [f"-D{prefix}{name}=OFF" for name in names.split()]


def with_cmake(toolchain: Toolchain, source: Path, options: list[str], project: Path | None = None) -> None:
    build = source / "oddsmith-build"
    run(["cmake", "-S", project or source, "-B", build, *toolchain.cmake_options(), "-DBUILD_SHARED_LIBS=OFF",
         "-DBUILD_TESTING=OFF", f"-DCMAKE_INSTALL_PREFIX={toolchain.prefix}", "-DCMAKE_INSTALL_LIBDIR=lib", *options],
        variables=toolchain.variables)
    run(["cmake", "--build", build, "--parallel", str(JOBS), "--target", "install"], variables=toolchain.variables)


def configure_variables(toolchain: Toolchain) -> dict[str, str]:
    return {**toolchain.variables, "CC": toolchain.cc, "CXX": toolchain.cxx, "AR": toolchain.ar,
            "RANLIB": toolchain.ranlib, "CFLAGS": toolchain.flags, "CXXFLAGS": toolchain.flags}


def cli11(toolchain: Toolchain, source: Path) -> None:
    with_cmake(toolchain, source, off("CLI11_BUILD_", "DOCS EXAMPLES TESTS"))


def cpp_httplib(toolchain: Toolchain, source: Path) -> None:
    with_cmake(toolchain, source,
               off("HTTPLIB_USE_", "BROTLI_IF_AVAILABLE OPENSSL_IF_AVAILABLE ZLIB_IF_AVAILABLE CERTS_FROM_MACOSX_KEYCHAIN"))


def curl(toolchain: Toolchain, source: Path) -> None:
    if toolchain.target is Target.MACOS:
        # macOS has a libcurl that knows its keychain, so only the headers are needed.
        shutil.copytree(source / "include/curl", toolchain.prefix / "include/curl", dirs_exist_ok=True)
        return
    tls = "SCHANNEL" if toolchain.target is Target.WINDOWS else "MBEDTLS"
    with_cmake(toolchain, source, [
        f"-DCURL_USE_{tls}=ON", "-DHTTP_ONLY=ON", "-DCURL_CA_BUNDLE=none", "-DCURL_CA_PATH=none",
        *off("BUILD_", "CURL_EXE EXAMPLES LIBCURL_DOCS MISC_DOCS"),
        *off("CURL_", "BROTLI ZSTD USE_LIBPSL USE_LIBSSH2 USE_OPENSSL USE_PKGCONFIG"),
        *off("", "ENABLE_CURL_MANUAL PICKY_COMPILER USE_LIBIDN2 USE_NGHTTP2")])


def fmt(toolchain: Toolchain, source: Path) -> None:
    with_cmake(toolchain, source, off("FMT_", "DOC TEST"))


def icu(toolchain: Toolchain, source: Path) -> None:
    with_cmake(toolchain, source, [f"-DSOURCE={source}"], ROOT / "packaging/icu")


def libxml2(toolchain: Toolchain, source: Path) -> None:
    # Oddsmith decodes, resolves and downloads by itself.
    unused = ("C14N CATALOG DEBUG DOCB FTP HTML HTTP ICONV LEGACY LZMA MODULES PROGRAMS PYTHON READER SCHEMAS "
              "SCHEMATRON TESTS WRITER XINCLUDE ZLIB")
    no_threads = off("", "LIBXML2_WITH_THREADS HAVE_PTHREAD_H") if toolchain.target is Target.WASM else []
    with_cmake(toolchain, source, [*off("LIBXML2_WITH_", unused), *no_threads])


def libzip(toolchain: Toolchain, source: Path) -> None:
    with_cmake(toolchain, source, [*off("BUILD_", "DOC EXAMPLES OSSFUZZ REGRESS TOOLS"), *off(
        "ENABLE_", "BZIP2 COMMONCRYPTO GNUTLS LZMA MBEDTLS OPENSSL WINDOWS_CRYPTO ZSTD")])


def mbedtls(toolchain: Toolchain, source: Path) -> None:
    with_cmake(toolchain, source, off("", "ENABLE_PROGRAMS ENABLE_TESTING GEN_FILES MBEDTLS_FATAL_WARNINGS"))


def mimalloc(toolchain: Toolchain, source: Path) -> None:
    # Compiled as C++, it throws when memory runs out. It replaces aligned_alloc, which exceptions need,
    # only if it sees this macro of the GNU C library.
    with_cmake(toolchain, source, ["-DMI_USE_CXX=ON", f"-DCMAKE_CXX_FLAGS_RELEASE={toolchain.flags} -x c++ -D__USE_ISOC11=1",
                                   "-DMI_INSTALL_TOPLEVEL=ON", *off("MI_", "BUILD_OBJECT BUILD_SHARED BUILD_TESTS")])


def nlohmann_json(toolchain: Toolchain, source: Path) -> None:
    with_cmake(toolchain, source, ["-DJSON_BuildTests=OFF"])


def opensp(toolchain: Toolchain, source: Path) -> None:
    # Its own copies of these scripts are older than most of the targets.
    for script in ("config.guess", "config.sub"):
        shutil.copy(Path("/usr/share/misc") / script, source)
    variables = configure_variables(toolchain)
    variables["CXXFLAGS"] += " -std=gnu++98 -fpermissive -w"
    # The headers lie apart, so that they do not hide the copy that cmake/OpenSp.cmake mends.
    headers = toolchain.prefix / "include/unmended"
    run(["./configure", f"--includedir={headers}", f"--host={toolchain.triple}", "--build=x86_64-linux-gnu",
         f"--prefix={toolchain.prefix}", "--disable-shared", "--disable-nls", "--disable-doc-build",
         "--disable-dependency-tracking"], source, variables)
    for folder in ("include", "generic", "lib"):
        run(["make", f"-j{JOBS}", "install"], source / folder, variables)
    shutil.copy(source / "config.h", headers / "OpenSP")


def pcre2(toolchain: Toolchain, source: Path) -> None:
    with_cmake(toolchain, source, off("PCRE2_", "BUILD_PCRE2GREP BUILD_TESTS"))


def simde(toolchain: Toolchain, source: Path) -> None:
    shutil.copytree(source / "usr/include", toolchain.prefix / "include", dirs_exist_ok=True)


def tomlplusplus(toolchain: Toolchain, source: Path) -> None:
    shutil.copytree(source / "usr/include", toolchain.prefix / "include", dirs_exist_ok=True)


def zlib(toolchain: Toolchain, source: Path) -> None:
    # Its CMake build insists on a shared library. The unknown system keeps it to the tools that are named.
    variables = configure_variables(toolchain)
    run(["./configure", "--static", "--uname=other", f"--prefix={toolchain.prefix}"], source, variables)
    run(["make", f"-j{JOBS}", "install"], source, variables)


EVERYWHERE: list[Recipe] = [zlib, cli11, fmt, icu, libxml2, libzip, nlohmann_json, opensp, pcre2, simde, tomlplusplus]
RECIPES: dict[Target, list[Recipe]] = {
    Target.LINUX: [*EVERYWHERE, cpp_httplib, mbedtls, curl, mimalloc],
    Target.WINDOWS: [*EVERYWHERE, cpp_httplib, curl],
    Target.MACOS: [*EVERYWHERE, cpp_httplib, curl],
    Target.WASM: EVERYWHERE,
}


def fingerprint(toolchain: Toolchain, recipe: Recipe, name: str) -> str:
    """It changes with the compiler, the source, and the words of the recipe."""
    own_files = [file.read_text(encoding="utf-8") for file in sorted((ROOT / "packaging" / name).glob("*"))]
    facts = [toolchain.cmake_options(), toolchain.licences, source_package(name), inspect.getsource(recipe), own_files]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def licence_notice(source: Path) -> bytes:
    """Debian's notice names every holder, and the makers' own has the whole text of the licence."""
    patterns = ("debian/*copyright*", "usr/share/doc/*/copyright", "COPYING", "LICEN[CS]E*")
    texts = [file.read_bytes() for pattern in patterns for file in sorted(source.glob(pattern)) if file.is_file()]
    if not texts:
        raise ReleaseError(f"the source of {source.name} has no licence notice")
    return b"\n".join(texts)


def build_libraries(toolchain: Toolchain, recipes: list[Recipe] | None = None) -> dict[str, Path]:
    """Returns the file with the licence notice of each. Without `recipes`, it builds all that the target needs."""
    notices = {}
    for recipe in recipes or RECIPES[toolchain.target]:
        name = recipe.__name__.replace("_", "-")
        record = toolchain.prefix / "built" / name
        stamp = fingerprint(toolchain, recipe, name)
        notices[name] = record / "copyright"
        if (record / stamp).exists():
            continue
        say(f"Building {name} for {toolchain.target.value}")
        source = source_package(name).unpack(CACHE / toolchain.target.value / "work" / name)
        recipe(toolchain, source)
        (empty_folder(record) / "copyright").write_bytes(licence_notice(source))
        (record / stamp).touch()
        shutil.rmtree(source)
    return notices
