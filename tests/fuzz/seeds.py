"""Makes seeds for the fuzzer out of the tests and the examples: seeds.py TARGET FOLDER"""

import json
import re
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
sys.path.append(str(TESTS / "commands"))
from run import NAMESPACES

FIXTURES, EXAMPLES = TESTS / "commands/fixtures", TESTS.parent / "examples"


def files_in(test):
    found = re.findall(r"(?ms)^--- (\S+)\n(.*?)(?=^--- |^\$ |^## |\Z)", test.read_text())
    return {name: text.replace("{{ns}}", NAMESPACES) for name, text in found}


def bundle(main, others):
    """A file, with those that it names, and those that they name."""
    for name, text in others.items():
        if name in main or name == "main.xml":
            return bundle(f"{main}\n--- {name}\n{text}", {key: value for key, value in others.items() if key != name})
    return main


def from_tests(suffix):
    shared = {each.name: each.read_text() for each in [*FIXTURES.glob("*.*"), *FIXTURES.glob("p4/*")]}
    for test in sorted(TESTS.glob("commands/*/*.test")):
        files = files_in(test)
        for name, text in files.items():
            if name.endswith(suffix):
                yield bundle(text, shared | {key: value for key, value in files.items() if key != name})


def rewriter():
    yield from from_tests(".sgm")
    beside = {each.name: each.read_text() for each in [*EXAMPLES.glob("logbook/**/*.*"), *FIXTURES.glob("p4/*")]}
    for path, dtd in (("log.sgm", "log.dtd"), ("tei/log.sgm", "tei2.dtd")):
        yield bundle(re.sub('PUBLIC "[^"]*"', f'SYSTEM "{dtd}"', (EXAMPLES / "logbook" / path).read_text()), beside)


def editor():
    upload = "upload " + (FIXTURES / "recipes.xml").read_text().replace("\n", " ")
    fields = {"key": "step", "attribute": "name", "name": "new", "value": "req", "module": "extras", "class": "att.measured",
              "kind": "element", "path": "0", "to": "", "index": "0", "part": "desc", "min": "0", "max": "2", "test": "@a",
              "message": "No.", "datatype": "data.count", "query": "step/@name", "text": "<recipe><", "format": "rnc", "offset": "9"}
    for action, names in re.findall(r'\{"([a-z-]+)", \w+\}, *// (.*)', (TESTS.parent / "src/odd/patch/edit.cpp").read_text()):
        edit = {"action": action} | {name: value for name, value in fields.items() if name in names}
        yield f'{upload}\nedit {json.dumps(edit)}\nitem {{"key": "step"}}\nundo {{}}\nredo {{}}'
    for route in "state list changes text findings explain validate complete hover download type choose load decode".split():
        yield f"{upload}\n{route} {json.dumps(fields)}"


def open_texts():
    sys.path.append(str(TESTS / "lsp"))
    from project import FILES, ODD, XI, letter

    body = f'<head>A</head><p xml:id="a"><hi rend="bld">a</hi> <name ref="#a b.xml#b"/></p><xi:include {XI} href="b.xml"/>'
    others = FILES | {"b.xml": letter('<p xml:id="b"/>')}
    for text in (ODD, '<?xml-model href="letters.odd"?>' + letter(body)):
        for end in range(len(text), 0, -60):
            yield bundle(text[:end], others)


def expressions():
    lines = (TESTS / "xpath/expressions.txt").read_text().splitlines()
    return [each for line in lines if line and line[0] != "#" for each in line.split("  ")]


def grammars():
    yield from from_tests(".rng")
    yield (Path(__file__).parent / "every-pattern.seed").read_text()


def streams():
    def frame(method, parameters, header="", **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **more})
        return f"{header}Content-Length: {len(body)}\r\n\r\n{body}"

    document = {"uri": "file:///project/a.xml", "version": 1}
    place = {"line": 0, "character": 3}
    start = frame("initialize", {"rootUri": "file:///project", "capabilities": {}}, id=1)
    opened = frame("textDocument/didOpen", {"textDocument": document | {"text": "<a>\u00e9\U0001d11e\ud800</a>"}})
    changes = [{"range": {"start": place, "end": place}, "text": "<"}]
    yield start + frame("shutdown", None, "Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n", id="last") + frame("exit", None)
    yield start + "Content-Length: x\r\n\r\n" + opened + frame("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
    yield start + opened + frame("textDocument/hover", {"textDocument": document, "position": place}, id=2) + frame("$/cancelRequest", {"id": 2})


SEEDS = {"odd": lambda: [*from_tests(".odd"), (FIXTURES / "awkward.odd").read_text(), (EXAMPLES / "letters/letters.odd").read_text()],
         "relax-ng": grammars, "compact": lambda: from_tests(".rnc"), "framing": streams,
         "xpath": expressions, "rewriter": rewriter, "editor": editor, "lsp": open_texts,
         "tokenizer": lambda: [text for test in sorted(TESTS.glob("commands/*/*.test")) for name, text in files_in(test).items() if name.endswith(".xml")]}
folder = Path(sys.argv[2])
folder.mkdir(parents=True, exist_ok=True)
for number, seed in enumerate(SEEDS[sys.argv[1]]()):
    (folder / f"seed-{number}").write_bytes(seed.encode())
