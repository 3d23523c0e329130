"""Holds the broken pointers of the corpus to those that xmllint finds: pointers.py BINARY DATA

It takes the pointers of the form #id in the attributes that are pointers on every element of the TEI.
"""

import csv
import json
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

binary, data = sys.argv[1], Path(sys.argv[2])
ATTRIBUTES = "ana corresp facs next prev ref rendition resp sameAs target who wit".split()


def by_xmllint(path):
    root = ElementTree.fromstring(subprocess.run(["xmllint", "--nonet", "--noent", "--xinclude", path], capture_output=True, check=True).stdout)
    ids = {each.get("{http://www.w3.org/XML/1998/namespace}id") for each in root.iter()}
    return {word for element in root.iter() if element.tag.startswith("{http://www.tei-c.org/ns/1.0}")
            for name in ATTRIBUTES for word in element.get(name, "").split()
            if re.fullmatch(r"#[\w.-]+", word) and word[1:] not in ids}


def by_oddsmith(path):
    result = subprocess.run([binary, "validate", "--offline", "--message-format", "json", "--max-errors", "0",
                             "--schema", data / "reference/tei_all.rng", path], capture_output=True, text=True, check=False)
    found = set()
    for each in map(json.loads, result.stdout.splitlines()):
        line = Path(each["file"]).read_text(errors="replace").split("\n")[each["line"] - 1] if each["code"] == "broken-pointer" else ""
        attribute = re.match(r"(\w+)\s*=", line[each["column"] - 1:])
        # A tag that has several lines is reported at its end, where its attribute cannot be told.
        if line and each["message"].startswith("'#") and (not attribute or attribute[1] in ATTRIBUTES):
            found.add((each["message"].split("'")[1], bool(attribute)))
    return found


with (data / "documents.tsv").open() as table:
    documents = [data / row[1] for row in csv.reader(table, delimiter="\t") if row[0] == "tei_all" and row[2] == "0"]
faults, total = [], 0
for document in documents:
    wanted, found = by_xmllint(document), by_oddsmith(document)
    total += len(wanted)
    missed, invented = wanted - {pointer for pointer, _ in found}, {pointer for pointer, is_told in found if is_told} - wanted
    if missed or invented:
        faults.append(f"{document}: missed {sorted(missed)}, invented {sorted(invented)}")
print(*faults, f"{total} broken pointers in {len(documents)} documents, {len(faults)} faults", sep="\n")
sys.exit(bool(faults) or total == 0)
