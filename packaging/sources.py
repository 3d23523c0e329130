"""Downloads, checks and unpacks the Debian source packages that sources.toml pins."""

import gzip
import hashlib
import os
import tomllib
import urllib.request
import uuid
from dataclasses import dataclass
from pathlib import Path

from shell import CACHE, ROOT, ReleaseError, empty_folder, run

PINS = tomllib.loads((ROOT / "packaging/sources.toml").read_text(encoding="utf-8"))

# This patch makes a second libcurl, with another name, for programs that want GnuTLS.
UNWANTED_PATCHES = {"ZZZgnutls-build.patch"}


@dataclass(frozen=True)
class PinnedFile:
    path: str
    sha256: str

    def urls(self) -> list[str]:
        archive, _, rest = self.path.partition("/")
        mirror = os.environ.get("DEBIAN_MIRROR", "http://deb.debian.org").rstrip("/")
        return [f"{mirror}/{self.path}", f"https://snapshot.debian.org/archive/{archive}/{PINS['snapshot']}/{rest}"]

    def download(self) -> Path:
        file = CACHE / "downloads" / Path(self.path).name
        if file.exists() and hashlib.sha256(file.read_bytes()).hexdigest() == self.sha256:
            return file
        failures = []
        for url in self.urls():
            try:
                with urllib.request.urlopen(url, timeout=120) as response:
                    content = response.read()
            except OSError as error:
                failures.append(f"{url}: {error}")
                continue
            if hashlib.sha256(content).hexdigest() != self.sha256:
                raise ReleaseError(f"{url} does not have the checksum that packaging/sources.toml gives")
            file.parent.mkdir(parents=True, exist_ok=True)
            # The build for another target may be reading the same file.
            partial = file.with_name(f"{file.name}.{uuid.uuid4()}")
            partial.write_bytes(content)
            partial.replace(file)
            return file
        raise ReleaseError("\n".join([f"cannot download {file.name}", *failures]))


@dataclass(frozen=True)
class SourcePackage:
    upstream: PinnedFile
    debian: PinnedFile

    def unpack(self, folder: Path) -> Path:
        """Puts the source into an empty folder, with Debian's patches applied."""
        run(["tar", "-xf", self.upstream.download(), "--strip-components=1", "--no-same-owner"], empty_folder(folder))
        changes = self.debian.download()
        if changes.name.endswith(".diff.gz"):
            patches = [folder / "debian.diff"]
            patches[0].write_bytes(gzip.decompress(changes.read_bytes()))
        else:
            run(["tar", "-xf", changes, "--no-same-owner"], folder)
            patches = patches_in(folder / "debian/patches")
        for patch in patches:
            run(["patch", "--batch", "-p1", "-i", patch], folder)
        return folder


@dataclass(frozen=True)
class HeaderPackage:
    """A library that is only headers has its whole source in Debian's package for developers."""

    package: PinnedFile

    def unpack(self, folder: Path) -> Path:
        run(["dpkg-deb", "--extract", self.package.download(), empty_folder(folder)])
        return folder


def patches_in(folder: Path) -> list[Path]:
    series = folder / "series"
    lines = series.read_text(encoding="utf-8").splitlines() if series.exists() else []
    names = [line.split()[0] for line in lines if line.strip() and not line.startswith("#")]
    return [folder / name for name in names if name not in UNWANTED_PATCHES]


def source_package(name: str) -> SourcePackage | HeaderPackage:
    pins = PINS["packages"][name]
    if "headers" in pins:
        return HeaderPackage(PinnedFile(**pins["headers"]))
    return SourcePackage(PinnedFile(**pins["upstream"]), PinnedFile(**pins["debian"]))
