"""Infers an ODD from the valid documents of each case, chained to the case's ODD: inference.py BINARY DATA WORK

The result must build, and Jing must accept the documents by its grammar. It must allow nothing new.
"""

import csv
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

binary, data, work = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])


def rows(name):
    with (data / name).open() as table:
        return list(csv.reader(table, delimiter="\t"))[1:]


def faults_of(case):
    name, odd, source = case[:3]
    common = ["--offline", "--source", source if ":" in source else data / source]
    inferred = work / f"{name}.odd"
    for command in ([binary, "infer", *valid[name], "--base", data / odd, "-o", inferred, *common],
                    [binary, "build", inferred, "-o", work, "--name", name, *common],
                    ["jing", "-i", work / f"{name}.rng", *valid[name]],
                    [binary, "diff", data / odd, inferred, "--expect", "same,narrower", *common]):
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        if result.returncode != 0:
            return f"{name}: {command[1]}: {(result.stdout.partition('Newly allowed')[2] or result.stdout + result.stderr)[-700:]}"
    return None


valid = {}
for row in rows("documents.tsv"):
    if row[2] == "0":
        valid.setdefault(row[0], []).append(data / row[1])
cases = [case for case in rows("cases.tsv") if case[0] in valid][::int(os.environ.get("ODDSMITH_EVERY", "4"))]
with ThreadPoolExecutor(os.cpu_count()) as pool:
    faults = [each for each in pool.map(faults_of, cases) if each]
print(*faults, f"{len(cases) - len(faults)} of {len(cases)} pass", sep="\n")
sys.exit(bool(faults) or not cases)
