"""Says what goes into every package beside the program: the manual, the examples and the licence notices."""

import json
from pathlib import Path

from program import Program
from shell import ROOT

# A package is a map from the paths in it to their bytes.
Files = dict[str, bytes]

SUMMARY = "Makes schemas and manuals of TEI and MEI customisations, and validates documents."


def files_under(folder: Path, prefix: str) -> Files:
    return {prefix + file.relative_to(folder).as_posix(): file.read_bytes()
            for file in sorted(folder.rglob("*")) if file.is_file()}


def manual() -> Files:
    pages = {name: (ROOT / name).read_bytes() for name in ("README.md", "CHANGELOG.md", "CONTRIBUTING.md")}
    return pages | files_under(ROOT / "docs", "docs/") | files_under(ROOT / "examples", "examples/")


def licences(program: Program) -> Files:
    """Each package has the editor's page in it, and with that all that npm installs for production."""
    locked = json.loads((ROOT / "package-lock.json").read_text(encoding="utf-8"))["packages"]
    notices = dict(program.notices)
    for path, facts in locked.items():
        if path and not facts.get("dev"):
            notices[path.removeprefix("node_modules/").lstrip("@").replace("/", "-")] = ROOT / path / "LICENSE"
    notices["iso-entities"] = Path("/usr/share/doc/sgml-data/copyright")
    return {"LICENSE": (ROOT / "LICENSE").read_bytes(),
            **{f"licences/{name}.txt": file.read_bytes() for name, file in sorted(notices.items())}}
