"""Counts JSON diagnostics from standard input by file and code."""

import json
import sys
from collections import Counter
from pathlib import Path

found = Counter((Path(d["file"]).name, d["code"]) for d in map(json.loads, sys.stdin))
for (name, code), count in sorted(found.items()):
    print(name, code, count, sep="\t")
