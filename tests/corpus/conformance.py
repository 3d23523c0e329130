"""Runs one of James Clark's suites for RELAX NG: conformance.py BINARY spectest.xml|xsdtest.xml [compact]

With "compact", Trang first turns each schema into the compact syntax, if it can. It needs a while for each,
so only every eighth case is taken, unless ODDSMITH_EVERY says otherwise.
"""

import itertools
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.dom import minidom
from xml.sax.saxutils import escape, quoteattr

GRAMMAR = ('<element name="v" xmlns="http://relaxng.org/ns/structure/1.0" '
           'datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">{}</element>')


def children(node, *tags):
    return [each for each in node.childNodes if each.nodeType == each.ELEMENT_NODE and (not tags or each.tagName in tags)]


def escaped(text):
    return escape(text, {"\r": "&#13;", "\n": "&#10;", "\t": "&#9;", '"': "&quot;"})


def markup(node):
    """minidom's own writer leaves white space in attributes for the next parser to normalise."""
    if node.nodeType != node.ELEMENT_NODE:
        return escaped(node.data) if node.nodeType == node.TEXT_NODE else node.toxml()
    attributes = "".join(f' {name}="{escaped(value)}"' for name, value in node.attributes.items())
    return f"<{node.tagName}{attributes}>{''.join(map(markup, node.childNodes))}</{node.tagName}>"


def to_compact(folder):
    """Returns the schema in the compact syntax, or None if Trang refuses it."""
    (folder / "compact").mkdir()
    result = subprocess.run(["trang", folder / "schema.rng", folder / "compact/schema.rnc"], capture_output=True, check=False)
    return folder / "compact/schema.rnc" if result.returncode == 0 else None


def judge(folder, schema, documents):
    """Whether each document is valid; None if the schema is refused."""
    paths = [folder / f"{number}.xml" for number in range(len(documents))]
    for path, document in zip(paths, documents):
        path.write_text(document)
    result = subprocess.run([sys.argv[1], "validate", "--offline", "--message-format", "json", "--schema",
                             schema, *paths], capture_output=True, text=True)
    assert result.returncode in (0, 1), result
    faulty = {each["file"] for each in map(json.loads, result.stdout.splitlines()) if each["severity"] == "error"}
    assert bool(faulty) == bool(result.returncode), result
    return None if faulty - set(map(str, paths)) else [str(path) not in faulty for path in paths]


def lay_out(holder, folder):
    for resource in children(holder, "resource"):
        (folder / resource.getAttribute("name")).write_text(markup(children(resource)[0]))
    for inner in children(holder, "dir"):
        (folder / inner.getAttribute("name")).mkdir()
        lay_out(inner, folder / inner.getAttribute("name"))


def grammar_cases(suite):
    for case in suite.getElementsByTagName("testCase"):
        (schema,) = children(case, "correct", "incorrect")
        documents = children(case, "valid", "invalid")
        wanted = [each.tagName == "valid" for each in documents] if schema.tagName == "correct" else None
        yield case, markup(children(schema)[0]), [markup(children(each)[0]) for each in documents], wanted


def text_of(node):
    return escaped("".join(each.data for each in node.childNodes))


def prefixes(node):
    own = [] if node.nodeType != node.ELEMENT_NODE else node.attributes.items()
    outer = prefixes(node.parentNode) if node.parentNode else ""
    return outer + "".join(f" {name}={quoteattr(value)}" for name, value in own if name.startswith("xmlns:"))


def instance(node):
    subset = node.getAttribute("internalSubset")
    return f"{subset and f'<!DOCTYPE v [{subset}]>'}<v{prefixes(node)}>{text_of(node)}</v>"


def patterns_for(test, name):
    """Each pattern that a test stands for, with values and whether they must match."""
    def data(facet="", value=""):
        param = f'<param name="{facet}">{value}</param>' if facet else ""
        return f'<data type="{name}">{param}</data>'

    if test.tagName in ("valid", "invalid"):
        yield data(), [(test, test.tagName == "valid")]
    elif test.tagName == "length":
        length = int(test.getAttribute("value"))
        yield data("length", length), [(test, True)]
        yield data("length", length + 1), [(test, False)]
    elif test.tagName == "equiv":
        values = test.getElementsByTagName("value")
        for value in values:
            yield (f'<value type="{name}"{prefixes(value)}>{text_of(value)}</value>',
                   [(other, other.parentNode is value.parentNode) for other in values])
    else:
        low, high = children(test)
        for (bound, other), facet in itertools.product(((low, high), (high, low)), ("minExclusive", "maxExclusive")):
            holds = test.tagName == "lessThan" and (bound is low) == (facet == "minExclusive")
            yield data(facet, text_of(bound)), [(other, holds)]


def datatype_cases(suite):
    for datatype in suite.getElementsByTagName("datatype"):
        for test in children(datatype):
            for pattern, values in patterns_for(test, datatype.getAttribute("name")):
                yield test, GRAMMAR.format(pattern), [instance(node) for node, _ in values], [fits for _, fits in values]


def main():
    suite = minidom.parse(sys.argv[2])
    cases = list(datatype_cases(suite) if suite.documentElement.tagName == "xsdtest" else grammar_cases(suite))
    is_compact = sys.argv[3:] == ["compact"]
    if is_compact:
        cases = cases[::int(os.environ.get("ODDSMITH_EVERY", "8"))]
    failures = judged = 0
    for node, schema, documents, wanted in cases:
        with tempfile.TemporaryDirectory() as folder:
            lay_out(node, Path(folder))
            Path(folder, "schema.rng").write_text(schema)
            path = to_compact(Path(folder)) if is_compact else Path(folder, "schema.rng")
            # Trang mends some faulty schemas, and then Jing takes them too.
            if path is None or (is_compact and wanted is None and subprocess.run(["jing", "-i", "-c", path], capture_output=True, check=False).returncode == 0):
                continue
            judged += 1
            found = judge(Path(folder), path, documents or ["<any/>"])
        if (found and found[:len(documents)]) != wanted:
            failures += 1
            print(f"{schema}\n  {documents}\n  wanted {wanted}, found {found}")
    print(f"{judged - failures} of {judged} pass")
    return bool(failures) or not judged


sys.exit(main())
