"""Runs a command test: run.py BINARY FILE.test [--update | --package NAME]

A test is prose, files and commands. Prose stands first, or after a "## " heading.

    --- name.odd        starts a file, which runs to the next "--- " or "$ " line
    $ command           is run by bash; "> " lines go on with it
    output              is what it must print, standard error included
    [1]                 is its exit status, unless that is 0

It runs in an empty folder with the fixtures in it, and with bin/ and the binary on the PATH.
In a file, {{ns}} stands for the usual namespace declarations. --update rewrites the outputs.

A command that cannot work with some of the portable packages says so in a comment, with the reason:

    $ # Not for windows or npm: it needs a named pipe.
    > command

With --package, such a command is skipped. If the comment is the first line of the test, all of it is.
$PACKAGE has the name.
"""

import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
NAMESPACES = ('xmlns="http://www.tei-c.org/ns/1.0" xmlns:rng="http://relaxng.org/ns/structure/1.0" '
              'xmlns:sch="http://purl.oclc.org/dsdl/schematron" xmlns:xi="http://www.w3.org/2001/XInclude"')


def environment(binary, work, package):
    return {
        "PATH": os.pathsep.join([str(binary.parent), str(HERE / "bin"), os.environ["PATH"]]),
        "PACKAGE": package,
        "LC_ALL": "C.UTF-8",
        "XDG_CACHE_HOME": str(work / ".cache"),
        "EXAMPLES": str(HERE.parent.parent / "examples"),
        # Whatever a test forgets, no request leaves this machine.
        "ODDSMITH_TEI_MIRROR": "http://127.0.0.1:9",
        **{name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS")},
    }


def is_skipped(text, package):
    marker = re.match(r"(?:\$ )?# Not for ([a-z, ]+): \S", text)
    return bool(marker) and package in re.findall("[a-z]+", marker[1])


def play(section, work, env, package):
    """Carries out one section, and returns it as it would have to read."""
    if section.startswith("--- "):
        name, _, text = section[4:].partition("\n")
        (work / name).parent.mkdir(parents=True, exist_ok=True)
        (work / name).write_text(text.replace("{{ns}}", NAMESPACES), encoding="utf-8")
    if not section.startswith("$ ") or is_skipped(section, package):
        return section
    head = re.match(r"\$ .*\n(> .*\n)*", section)[0]
    result = subprocess.run(["bash", "-o", "pipefail", "-c", re.sub(r"(?m)^[$>] ", "", head)], cwd=work, env=env,
                            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            encoding="utf-8", timeout=120, check=False)
    # Wine shows the files of this machine as drive Z.
    output = result.stdout.replace(f"Z:{work}", "$PWD").replace(str(work), "$PWD").rstrip("\n")
    status = f"[{result.returncode}]\n" if result.returncode else ""
    return head + (output and output + "\n") + status + ("\n" if section.endswith("\n\n") else "")


def main():
    binary, path = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    expected = path.read_text(encoding="utf-8")
    package = sys.argv[4] if sys.argv[3:4] == ["--package"] else ""
    if is_skipped(expected, package):
        return 0
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder).resolve()
        shutil.copytree(HERE / "fixtures", work, dirs_exist_ok=True)
        sections = re.split(r"(?m)^(?=--- |\$ |## )", expected)
        actual = "".join(play(section, work, environment(binary, work, package), package) for section in sections)
    if "--update" in sys.argv:
        path.write_text(actual, encoding="utf-8")
        return 0
    sys.stdout.writelines(difflib.unified_diff(expected.splitlines(True), actual.splitlines(True), str(path), "actual"))
    return actual != expected


if __name__ == "__main__":
    sys.exit(main())
