"""Counts the distinct assertions of the corpus that compile: assertions.py BINARY DATA WORK"""

import json
import re
import subprocess
import sys
from pathlib import Path
from xml.sax.saxutils import quoteattr

binary, data, work = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
tests = sorted({line.split(" ", 1)[1] for path in data.glob("reference/*.tests")
                for line in path.read_text(encoding="utf-8").splitlines() if " " in line})

# The lists have the tests alone, so their variables, keys and prefixes are made up here.
prefixes = {each: f"urn:{each}" for each in re.findall(r"([A-Za-z_][\w.-]*):[\w*]", " ".join(tests))}
prefixes |= {"xs": "http://www.w3.org/2001/XMLSchema", "fn": "http://www.w3.org/2005/xpath-functions"}
head = "".join([*(f'<ns prefix="{prefix}" uri="{uri}"/>' for prefix, uri in prefixes.items() if prefix != "xml"),
                *(f'<key xmlns="http://www.w3.org/1999/XSL/Transform" name="{each}" match="*" use="."/>'
                  for each in set(re.findall(r"key\(\s*'([^']*)", " ".join(tests)))),
                *(f'<let name="{each}" value="()"/>' for each in set(re.findall(r"\$([\w.-]+)", " ".join(tests))))])
body = "".join(f"\n<assert test={quoteattr(each)}/>" for each in tests)
(work / "all.sch").write_text('<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">'
                              f'{head}<pattern><rule context="none">{body}</rule></pattern></schema>', encoding="utf-8")
(work / "any.xml").write_text("<any/>")
result = subprocess.run([binary, "validate", "--offline", "--message-format", "json", "--schema", work / "all.sch",
                         work / "any.xml"], capture_output=True, encoding="utf-8", check=True)
left_out = [json.loads(line) for line in result.stdout.splitlines()]
for each in left_out:
    print(tests[each["line"] - 2], each["message"], sep="\n    ")
print(f"{len(tests) - len(left_out)} of {len(tests)} distinct assertions compile")
sys.exit(len(tests) < 500 or len(left_out) > len(tests) / 100)
