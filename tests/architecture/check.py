"""Holds the source to the shape that docs/developers/architecture.md describes: check.py [ROOT]

It reports an include against the order of the groups, a call to the operating system outside
platform/, and a header that does not say what it is for. It exits with 1 if it finds any.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

MAY_INCLUDE: dict[str, set[str]] = {
    "core": set(),
    "schema": {"core"},
    "odd": {"core", "schema"},
    "output": {"core", "schema"},
    "analysis": {"core", "schema", "odd"},
    "legacy": {"core", "schema", "odd", "analysis"},
    "platform": {"core"},
    "app": {"core", "schema", "odd", "output", "analysis", "legacy", "platform"},
}

# Any other header in angle brackets, but for those of standard C++, counts as the system's.
LIBRARY_HEADER = re.compile(r"(fmt|simde|libxml|unicode|nlohmann|OpenSP|CLI|toml\+\+|emscripten)/.*|(pcre2|zip|httplib)\.h")
STANDARD_HEADER = re.compile(r"[a-z_]+")

# These parts of standard C++ reach outside the program, and so belong behind the Host as well.
OUTSIDE_HEADERS = {"csignal", "fstream", "iostream"}
OUTSIDE_CALL = re.compile(
    r"\b(?:filesystem|fs|stdfs)::(?:absolute|canonical|copy\w*|create_\w+|current_path|equivalent|exists|file_size"
    r"|is_(?:directory|regular_file|symlink)|\w*directory_iterator|remove\w*|rename|\w*status|weakly_canonical)\b"
    r"|\b(?:getenv|fopen|f?printf|f?puts|fwrite|sleep_for|hardware_concurrency)\(")

FIRST_COMMENT = re.compile(r"(?m)^/// [A-Z].*\n(?:///.*\n)*(?<=\.\n)namespace oddsmith")


def problems_in_line(group: str, line: str) -> Iterator[str]:
    if own := re.match(r'#include "([^"]*)"', line):
        target = own[1].split("/")[0]
        if target not in MAY_INCLUDE[group] | {group, "oddsmith"}:
            yield f"{group}/ may not include {own[1]}"
    if group == "platform":
        return
    if other := re.match(r"#\s*include <([^>]*)>", line):
        is_known = LIBRARY_HEADER.fullmatch(other[1]) or STANDARD_HEADER.fullmatch(other[1])
        if other[1] in OUTSIDE_HEADERS or not is_known:
            yield f"only platform/ may include <{other[1]}>"
    if call := OUTSIDE_CALL.search(line):
        yield f"only platform/ may use {call[0].rstrip('(')}; ask the Host"


def problems_in(source: Path) -> Iterator[str]:
    for path in sorted(source.rglob("*.[ch]pp")):
        name = path.relative_to(source.parent).as_posix()
        group = path.relative_to(source).parts[0]
        if group not in MAY_INCLUDE:
            yield f"{name}:1: this is in none of the groups"
            continue
        text = path.read_text(encoding="utf-8")
        for number, line in enumerate(text.splitlines(), 1):
            yield from (f"{name}:{number}: {problem}" for problem in problems_in_line(group, line))
        if path.suffix == ".hpp" and not FIRST_COMMENT.search(text):
            yield f"{name}:1: a sentence above the namespace must say what this header is for"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[2]
    if not any((root / "src").rglob("*.cpp")):
        print(f"there is no source in {root}")
        return 1
    problems = list(problems_in(root / "src"))
    sys.stdout.writelines(problem + "\n" for problem in problems)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
