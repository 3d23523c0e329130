"""Runs the commands of the README, the manual and --help: run.py BINARY CORPUS_DATA [--update] [--start]

Each page gets a folder with the files that the manual speaks of. A command in an `sh` block must succeed,
or for `diff` give a verdict. One in a `console` block must print what follows it; --update rewrites that.
A block after the words "as `NAME`:" is saved as that file, and a `diff` block after "in `NAME`:" changes it.
Links between the pages must lead somewhere. With --start, only the commands of the section Start are run.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BLOCK = re.compile(r"(?ms)(?:(as|in) `([^`\n]+)`:\n\n)?^```(\w*)\n(.*?)^```\n")
binary, data = Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()
faults = []


def run(command, work, below="."):
    env = {"PATH": f"{HERE / 'bin'}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8", "XDG_CACHE_HOME": str(work / ".cache"),
           "XML_CATALOG_FILES": str(work / ".catalog.xml"), "ODDSMITH": str(binary), "DATA": str(data), "ROOT": str(ROOT)}
    return subprocess.run(["bash", "-ec", command], cwd=work / below, env=env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, check=False)


def run_script(page, script, work):
    below = "."
    for line in script.splitlines():
        if line.startswith("cd "):
            below = line[3:]
        # What builds Oddsmith itself is the business of tests/install.
        elif line and not line.startswith(("scripts/", "cmake ")):
            is_endless = line.startswith("oddsmith edit") or "--watch" in line
            result = run(f"until-ready {line}" if is_endless else line, work, below)
            has_verdict = line.startswith("oddsmith diff") and "--expect" not in line and "error:" not in result.stdout
            if result.returncode not in ((0, 1) if has_verdict else (0,)):
                faults.append(f"{page}: {line}\n{result.stdout[:1000]}")


def apply_change(page, change, path):
    old, new = ("".join(line[1:] for line in change.splitlines(keepends=True) if line[0] in signs) for signs in ("- ", "+ "))
    text = path.read_text()
    if text.count(old) != 1:
        faults.append(f"{page}: {path.name} does not have these lines once:\n{old}")
    path.write_text(text.replace(old, new))


def play(page, block, work):
    """Returns the block as it would have to read."""
    preposition, name, language, text = block.groups()
    if preposition == "in" and language == "diff":
        apply_change(page, text, work / name)
    if preposition == "as":
        (work / name).parent.mkdir(exist_ok=True)
        (work / name).write_text(text)
    if language == "sh":
        run_script(page, text, work)
    if language != "console":
        return block[0]
    shown = ""
    for line in re.findall(r"(?m)^\$ (.*)", text):
        result = run(line, work)
        if result.returncode not in (0, 1, 2):
            faults.append(f"{page}: {line} ends with the status {result.returncode}")
        shown += f"$ {line}\n{result.stdout}"
    return f"```console\n{shown}```\n"


def start_empty(work):
    """A new user has no catalog, and so sees the TEI's source under its own name."""
    work.mkdir()
    (work / ".catalog.xml").write_text("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'/>")
    run('oddsmith source add tei:4.11.0 "$DATA/tei-c.org/Vault/P5/4.11.0/xml/tei/odd/p5subset.xml"', work).check_returncode()


def help_as_page(command=()):
    text = subprocess.run([binary, *command, "--help"], capture_output=True, text=True, check=True).stdout
    inner = re.findall(r"(?m)^  (\w+) ", text.partition("Commands:\n")[2].partition("\n\n")[0])
    pages = {" ".join(["--help of oddsmith", *command]): "```sh\n" + "".join(re.findall(r"(?m)^  (oddsmith .*\n)", text)) + "```\n"}
    for each in inner:
        pages |= help_as_page((*command, each))
    return pages


def check_links(path):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", path.read_text()):
        other = path.parent / target if target else path
        headings = re.findall(r"(?m)^#+ (.*)", other.read_text()) if anchor and other.exists() else []
        if not other.exists() or anchor not in ["", *(re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings)]:
            faults.append(f"{path.name}: the link to {target}#{anchor} is dead")


def main():
    paths = {str(path.relative_to(ROOT)): path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]}
    pages = {name: path.read_text() for name, path in paths.items()}
    if "--start" in sys.argv:
        pages = {name: text for name, text in pages.items() if name.startswith("docs/start/")}
    else:
        pages |= help_as_page()
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "model")
        model.mkdir()
        prepared = run("prepare", model)
        if prepared.returncode:
            sys.exit(prepared.stdout)
        for number, (page, text) in enumerate(pages.items()):
            work = Path(folder, str(number))
            if page == "docs/start/command-line.md":
                start_empty(work)
            else:
                shutil.copytree(model, work)
            if "\noddsmith init novels" in text:
                (work / "novels.odd").unlink()
            actual = BLOCK.sub(lambda block: play(page, block, work), text)
            if actual != text and "--update" in sys.argv:
                paths[page].write_text(actual)
            elif actual != text:
                faults.append(f"{page}: a command prints something else; see the changes after --update")
    for path in [*paths.values(), ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md"]:
        check_links(path)
    print(*faults, f"{len(pages)} pages, {len(faults)} faults", sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
