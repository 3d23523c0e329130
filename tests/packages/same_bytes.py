"""Holds a package to this machine's build on the whole corpus: same_bytes.py REFERENCE PROGRAM DATA

Each ODD is built to every format, and each project's documents are validated. The two programs must
write the same files, print the same, and exit alike.
"""

import csv
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

reference, program, data = (Path(each).absolute() for each in sys.argv[1:4])


def rows(name):
    with open(data / name, encoding="utf-8", newline="") as table:
        return list(csv.reader(table, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]


def calls():
    documents = rows("documents.tsv")
    for case, odd, source, *_ in rows("cases.tsv"):
        options = ["--source", source if ":" in source else f"data/{source}", "--offline", "--catalog", "data/catalog.xml"]
        yield ["build", f"data/{odd}", "--to", "all", "-o", "out", *options]
        if own := [f"data/{row[1]}" for row in documents if row[0] == case]:
            yield ["validate", "--schema", f"data/{odd}", *own, *options]


def outcome(binary, arguments):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "data").symlink_to(data)
        result = subprocess.run([binary, *arguments], cwd=folder, env={**os.environ, "XDG_CACHE_HOME": f"{name}/cache"},
                                stdin=subprocess.DEVNULL, capture_output=True, check=False)
        files = {str(file.relative_to(folder)): file.read_bytes() for file in (folder / "out").rglob("*") if file.is_file()}
        return {"the exit status": result.returncode, "standard output": result.stdout, "standard error": result.stderr, **files}


def compare(arguments):
    expected, actual = outcome(reference, arguments), outcome(program, arguments)
    differing = sorted(name for name in expected.keys() | actual.keys() if expected.get(name) != actual.get(name))
    if differing:
        print(f"oddsmith {' '.join(arguments[:3])}: these differ: {', '.join(differing[:5])}", flush=True)
    return len(expected) - 3, bool(differing)


with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
    results = list(pool.map(compare, calls()))
file_count, failures = (sum(column) for column in zip(*results))
print(f"{len(results)} commands, {file_count} files: {failures} commands differ")
sys.exit(failures > 0 or file_count == 0)
