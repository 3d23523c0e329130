"""Packs a native program as an archive and as a wheel. The same files always give the same bytes."""

import base64
import gzip
import hashlib
import io
import stat
import tarfile
import zipfile
from pathlib import Path

from contents import SUMMARY, Files, licences, manual
from program import Program, version
from shell import ROOT
from toolchains import Target

# The static program runs with either C library of Linux. pip knows only whole versions of macOS.
WHEEL_PLATFORMS = {
    Target.LINUX: ["manylinux_2_17_x86_64", "manylinux2014_x86_64", "musllinux_1_1_x86_64"],
    Target.WINDOWS: ["win_amd64"],
    Target.MACOS: ["macosx_13_0_arm64"],
}

# A zip file cannot say an earlier day than this, and some programs take the time 0 for a fault.
FIXED_DAY = (1980, 1, 2, 0, 0, 0)
FIXED_TIME = 315619200


def mode_of(content: bytes) -> int:
    is_program = content.startswith((b"#!", b"\x7fELF", b"\xcf\xfa\xed\xfe", b"MZ"))
    return 0o755 if is_program else 0o644


def write_tar(path: Path, files: Files) -> Path:
    with gzip.GzipFile(path, "wb", mtime=0) as packed, tarfile.open(fileobj=packed, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size, entry.mode, entry.mtime = len(content), mode_of(content), FIXED_TIME
            archive.addfile(entry, io.BytesIO(content))
    return path


def write_zip(path: Path, files: Files) -> Path:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name, FIXED_DAY)
            entry.external_attr = (stat.S_IFREG | mode_of(content)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def write_archive(program: Program, dist: Path) -> Path:
    stem = f"oddsmith-{version()}-{program.target.value}"
    files = {program.file.name: program.file.read_bytes(), **manual(), **licences(program)}
    in_folder = {f"{stem}/{name}": content for name, content in files.items()}
    if program.target is Target.WINDOWS:
        return write_zip(dist / f"{stem}.zip", in_folder)
    return write_tar(dist / f"{stem}.tar.gz", in_folder)


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def write_wheel(program: Program, dist: Path) -> Path:
    """The program is the wheel's one script, so that it starts with no Python in between."""
    stem = f"oddsmith-{version()}"
    platforms = WHEEL_PLATFORMS[program.target]
    metadata = (f"Metadata-Version: 2.1\nName: oddsmith\nVersion: {version()}\nSummary: {SUMMARY}\nLicense: BSD-2-Clause\n"
                f"Description-Content-Type: text/markdown\n\n{(ROOT / 'README.md').read_text(encoding='utf-8')}")
    tags = "".join(f"Tag: py3-none-{platform}\n" for platform in platforms)
    files = {
        f"{stem}.data/scripts/{program.file.name}": program.file.read_bytes(),
        **{f"{stem}.dist-info/licenses/{Path(name).name}": text for name, text in licences(program).items()},
        f"{stem}.dist-info/METADATA": metadata.encode(),
        f"{stem}.dist-info/WHEEL": f"Wheel-Version: 1.0\nGenerator: oddsmith\nRoot-Is-Purelib: false\n{tags}".encode(),
    }
    record = f"{stem}.dist-info/RECORD"
    files[record] = ("".join(record_line(name, content) for name, content in files.items()) + f"{record},,\n").encode()
    return write_zip(dist / f"{stem}-py3-none-{'.'.join(sorted(platforms))}.whl", files)
