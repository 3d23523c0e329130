"""Evaluates each of expressions.txt in oddsmith and in Saxon, and compares: agrees.py BINARY"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "commands/bin"))
from saxon import XSLT, transform

TYPES = ("integer decimal float double boolean untypedAtomic anyURI string date dateTime time dayTimeDuration "
         "yearMonthDuration duration QName").split()
NAMESPACES = f'xmlns:xsl="{XSLT}" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:m="urn:m"'
NAMESPACES += "".join(f' xmlns:{each}="http://www.w3.org/2005/xpath-functions/{each}"' for each in ("map", "array", "math"))
KEYS = """<xsl:key name="items" match="item" use="."/>
<xsl:key name="targets" match="*[@target]" use="tokenize(@target, ' ')"/>"""

FIRST_LINE = KEYS.count("\n") + 2
UNSUPPORTED = r"not supported|function \S+ is not known|\(\) takes (?!one value)"
# No processor knows what these name, so it is right to say that they are not supported.
UNKNOWN_TO_ALL = {"nothing(1)", "normalize-unicode('a', 'XYZ')"}


def shown(expression):
    """An expression for the items of another: the place of each node, and the type of each value."""
    kind = "".join(f"if ($it instance of xs:{each}) then '{each}' else " for each in TYPES) + "'other'"
    node = "concat(name($it), '@', count($it/ancestor::node()), '.', count($it/preceding::node()))"
    item = f"if ($it instance of node()) then {node} else concat({kind}, ':', string($it))"
    return f"translate(string-join(for $it in ({expression}) return {item}, '|'), ' \n\t', '_~~')"


def ours(binary, expressions, folder):
    reports = "\n".join(f"""<report test={quoteattr(f"exists({shown(each)})")} role="info">"""
                        f"{number}=<value-of select={quoteattr(shown(each))}/></report>"
                        for number, each in enumerate(expressions))
    (folder / "all.sch").write_text(
        f'<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2" {NAMESPACES}>{KEYS}'
        f'<pattern><rule context="/*">\n{reports}</rule></pattern></schema>', encoding="utf-8")
    result = subprocess.run([binary, "validate", "--offline", "--max-errors", "0", "--message-format", "json", "--schema",
                             folder / "all.sch", folder / "sample.xml"], capture_output=True, encoding="utf-8", check=True)
    messages = [json.loads(line) for line in result.stdout.splitlines()]
    found = dict(each["message"].split("=", 1) for each in messages if each["code"] == "schematron")
    # What is not supported is no error of the expression, and must not pass for one.
    for each in messages:
        if each["code"] == "not-evaluated" and re.search(UNSUPPORTED, each["message"]):
            line = each["line"] if each["file"].endswith(".sch") else each["related"][0]["line"]
            if expressions[line - FIRST_LINE] not in UNKNOWN_TO_ALL:
                found[str(line - FIRST_LINE)] = each["message"]
    return [found.get(str(number), "error") for number in range(len(expressions))]


def theirs(expressions, folder):
    """Each has a stylesheet of its own, so that one that does not compile spares the rest."""
    def attempt(expression):
        inner = (f'<xsl:transform version="3.0" {NAMESPACES}>{KEYS}<xsl:template match="/*">'
                 f"<xsl:value-of select={quoteattr(shown(expression))}/></xsl:template></xsl:transform>")
        return (f'<xsl:try><xsl:variable name="text" as="xs:string">{escape(inner)}</xsl:variable>'
                """<xsl:value-of select="transform(map {'stylesheet-text': $text, 'source-node': /,
                   'stylesheet-base-uri': static-base-uri()})?output"/><xsl:catch>error</xsl:catch></xsl:try>&#10;""")
    return transform(f'<xsl:transform version="3.0" {NAMESPACES}><xsl:output method="text"/>'
                     f'<xsl:template match="/" xml:space="preserve">{"".join(map(attempt, expressions))}</xsl:template>'
                     "</xsl:transform>", folder / "sample.xml", folder).splitlines()


def main():
    lines = (HERE / "expressions.txt").read_text(encoding="utf-8").splitlines()
    expressions = [each for line in lines if line and line[0] != "#" for each in line.split("  ")]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for each in HERE.glob("*.xml"):
            shutil.copy(each, folder)
        entries = "".join(f'<e id="e{n}" n="{n % 7}"><k>{n}</k><k>{n + 1}</k></e>' for n in range(300))
        (folder / "large.xml").write_text(f"<list>{entries}</list>")
        answers = list(zip(expressions, ours(sys.argv[1], expressions, folder), theirs(expressions, folder), strict=True))
    differing = [each for each in answers if each[1] != each[2]]
    for expression, our, their in differing:
        print(f"{expression}\n    oddsmith: {our}\n    Saxon:    {their}")
    errors = sum(their == "error" for _, _, their in answers)
    print(f"{len(differing)} of {len(answers)} answers differ; {errors} are errors")
    return bool(differing) or errors > len(answers) / 4


sys.exit(main())
