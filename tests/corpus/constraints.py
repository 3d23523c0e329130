"""Breaks the constraints of tei_all, and compares the findings with Saxon's: constraints.py BINARY DATA WORK"""

import json
import subprocess
import sys
import xml.etree.ElementTree as ET
from collections import Counter
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "commands/bin"))
from saxon import XSLT, transform

SCH = "{http://purl.oclc.org/dsdl/schematron}"
binary, data, work = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
reference = data / "reference/tei_all.sch"
schema = ET.parse(reference).getroot()
assertions = [each for each in schema.iter() if each.tag in (SCH + "assert", SCH + "report")]


def instruction(node):
    """What Schematron means, in XSLT. A finding is the number of its assertion, and its message."""
    inside = escape(node.text or "") + "".join(instruction(each) + escape(each.tail or "") for each in node)
    tag = node.tag.removeprefix(SCH)
    if tag == "let":
        return f"<xsl:variable name={quoteattr(node.get('name'))} select={quoteattr(node.get('value'))}/>"
    if tag in ("name", "value-of"):
        return f"<xsl:value-of select={quoteattr(node.get('select', 'name()'))}/>"
    if node in assertions:
        test = quoteattr(("not" if tag == "assert" else "boolean") + f"(({node.get('test')}))")
        return (f'<xsl:if test={test}><xsl:variable name="said"><said xml:space="preserve">{inside}</said></xsl:variable>'
                f'<xsl:value-of select="{assertions.index(node)}, normalize-space($said), \'&#10;\'"/></xsl:if>')
    return inside


def judge(document):
    patterns = schema.findall(SCH + "pattern")
    prefixes = {each.get("prefix"): each.get("uri") for each in schema.iter(SCH + "ns")} | {"xsl": XSLT}
    parts = [instruction(each) for holder in [schema, *patterns] for each in holder.findall(SCH + "let")]
    for mode, pattern in enumerate(patterns):
        parts.append(f'<xsl:mode name="m{mode}" on-no-match="deep-skip"/>')
        parts += [f'<xsl:template mode="m{mode}" priority="-{rank}" match={quoteattr(rule.get("context"))}>'
                  f"{instruction(rule)}</xsl:template>" for rank, rule in enumerate(pattern.findall(SCH + "rule"))]
    runs = "".join(f'<xsl:apply-templates mode="m{mode}" select="//* | //@*"/>' for mode in range(len(patterns)))
    declarations = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in prefixes.items())
    text = transform(f'<xsl:transform version="3.0" {declarations}><xsl:output method="text"/>{"".join(parts)}'
                     f'<xsl:template match="/">{runs}</xsl:template></xsl:transform>', document, work)
    return [line.strip().split(" ", 1) for line in text.splitlines()]


def findings(document, *options):
    result = subprocess.run([binary, "validate", "--offline", "--max-errors", "0", "--message-format", "json", document,
                             "--schema", *options], capture_output=True, encoding="utf-8", check=False)
    return [each for each in map(json.loads, result.stdout.splitlines()) if each["code"] in ("schematron", "not-evaluated")]


broken = HERE / "broken.xml"
expected = judge(broken)
theirs = Counter(message for _, message in expected)
found = findings(broken, reference)
ours = Counter(each["message"] for each in found)
print(*(f"only Saxon: {each}\n" for each in theirs - ours), *(f"only oddsmith: {each}\n" for each in ours - theirs), sep="", end="")

# The ODD words its deprecations otherwise. It has no constraints on parameters: the reference makes those up.
places = {(each["line"], each["column"]) for each in findings(broken, data / "odd/Exemplars/tei_all.odd", "--source", "tei:4.11.0")}
missed = [each for each in found if (each["line"], each["column"]) not in places and not each["message"].startswith("Parameter")]
print(*(f"not found from the ODD: {each['message']}\n" for each in missed), sep="", end="")
caught = len({number for number, _ in expected})
print(f"{caught} of {len(assertions)} assertions are broken, in {len(expected)} findings")
sys.exit(ours != theirs or bool(missed) or caught < 0.9 * len(assertions))
