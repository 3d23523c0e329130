"""Checks compiled ODDs: compiled.py BINARY DATA WORK

Each of the corpus builds again with no new warning. Those of the exemplars are valid TEI, Schematron included.
"""

import csv
import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

binary, data, work = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]) / "compiled"
# The TEI's own source has specs whose validUntil has passed, and its rules object to those.
OF_THE_SOURCE = r"The (re|name) construct is outdated"
EXEMPLARS = "tei_all tei_bare tei_corpus tei_drama tei_lite tei_minimal tei_ms tei_odds tei_speech tei_svg".split()


def messages(*arguments, statuses=(0,)):
    result = subprocess.run([binary, *arguments, "--offline", "--message-format", "json"], capture_output=True, text=True, check=False)
    assert result.returncode in statuses, result
    return [json.loads(line) for line in result.stdout.splitlines()]


def new_warnings(row):
    name, odd, source, _ = row
    first = messages("build", data / odd, "--source", source if ":" in source else data / source, "--name", name, "--to", "odd", "-o", work)
    known = {each["message"].partition(";")[0] for each in first}
    again = messages("build", work / f"{name}.odd", "--name", name, "-o", work)
    return [f"{name}: {each['message']}" for each in again if each["message"].partition(";")[0] not in known]


with open(data / "cases.tsv", encoding="utf-8") as table, ThreadPoolExecutor(2) as pool:
    faults = [each for found in pool.map(new_warnings, list(csv.reader(table, delimiter="\t"))[1:]) for each in found]
found = messages("validate", "--schema", data / "odd/Exemplars/tei_all.odd", "--source", "tei:4.11.0",
                 *(work / f"{name}.odd" for name in EXEMPLARS), statuses=(0, 1))
faults += [f"{each['file']}:{each['line']}: {each['message']}" for each in found
           if each["severity"] == "error" and not re.match(OF_THE_SOURCE, each["message"])]
print(*faults, f"{len(faults)} faults", sep="\n")
sys.exit(bool(faults))
