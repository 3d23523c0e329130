"""Judges the reader of the compact syntax by Trang: compact.py BINARY DATA WORK

Trang turns each grammar into the compact syntax. `diff` must then call the two the same, and the documents
of the corpus must get the same messages from both. Trang needs a second for each, so only every eighth
grammar is taken, unless ODDSMITH_EVERY says otherwise.
"""

import csv
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

binary, data, work = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])


def findings(schema, documents):
    result = subprocess.run([binary, "validate", "--offline", "--message-format", "json", "--schema", schema, *documents],
                            capture_output=True, text=True, check=False)
    found = map(json.loads, result.stdout.splitlines())
    return sorted((each["file"], each["line"], each["column"], each["code"]) for each in found if each["file"] in documents)


def faults_of(grammar):
    compact = work / grammar.stem / f"{grammar.stem}.rnc"
    compact.parent.mkdir()
    subprocess.run(["trang", grammar, compact], check=True, capture_output=True)
    verdict = subprocess.run([binary, "diff", "--offline", grammar, compact], capture_output=True, text=True, check=False)
    if verdict.returncode != 0:
        return f"{grammar.name}: {(verdict.stdout + verdict.stderr)[:500]}"
    with (data / "documents.tsv").open() as table:
        documents = [str(data / row[1]) for row in csv.reader(table, delimiter="\t") if row[0] == grammar.stem]
    if documents and findings(grammar, documents) != findings(compact, documents):
        return f"{grammar.name}: the documents get other messages"
    return None


grammars = sorted(data.glob("reference/*.rng"))[::int(os.environ.get("ODDSMITH_EVERY", "8"))]
with ThreadPoolExecutor(os.cpu_count()) as pool:
    faults = [each for each in pool.map(faults_of, grammars) if each]
print(*faults, f"{len(grammars) - len(faults)} of {len(grammars)} are the same", sep="\n")
sys.exit(bool(faults) or not grammars)
