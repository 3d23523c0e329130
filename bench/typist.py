"""Types into a long document that `oddsmith lsp` has open."""

import random
import re
import shutil
import sys
from pathlib import Path
from typing import Callable

sys.path.append(str(Path(__file__).resolve().parent.parent / "tests/lsp"))
import client

SIZE = 5_000_000
HEADER = ('<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title/></titleStmt><publicationStmt><p/>'
          '</publicationStmt><sourceDesc><p/></sourceDesc></fileDesc></teiHeader><text><body>\n{}</body></text></TEI>\n')


def long_texts(novel: Path) -> dict[str, str]:
    """One is prose with few tags. In the other, each word is an element with an ID."""
    paragraphs = re.findall(r"(?s)<p>.*?</p>", novel.read_text(encoding="utf-8").partition("<body>")[2])
    words = iter(range(SIZE))

    def annotated(paragraph: str) -> str:
        return "<p>" + "".join(f'<w xml:id="w{next(words)}" pos="X">{each}</w> ' for each in re.findall(r"\w+", paragraph)) + "</p>"

    texts = {}
    for kind, write in (("prose", str), ("words", annotated)):
        parts, size = [], 0
        while size < SIZE:
            parts.append(write(paragraphs[len(parts) % len(paragraphs)]) + "\n")
            size += len(parts[-1].encode())
        texts[kind] = HEADER.format("".join(parts))
    return texts


class Typist:
    def __init__(self, program: Path, odd: Path, source: Path, folder: Path, text: str) -> None:
        folder.mkdir()
        shutil.copy(odd, folder / "schema.odd")
        (folder / "oddsmith.toml").write_text('[[schema]]\nfile = "schema.odd"\ndocuments = ["long.xml"]\n', encoding="utf-8")
        self.path = folder / "long.xml"
        self.path.write_text(text, encoding="utf-8")
        client.PROGRAM = str(program)
        self.client = client.Client(["--offline", "--source", str(source)], folder)
        self.client.initialize([folder.as_uri()])
        self.pid = self.client.process.pid
        self.document = client.Document(self.client, self.path.as_uri(), text.replace("|", "/"))
        assert self.document.diagnostics() == []
        self.lines = [number for number, line in enumerate(text.splitlines()) if line.startswith("<p>")]
        self.chance = random.Random(1)
        self.typed: dict[str, dict[str, int]] = {}

    def __enter__(self) -> "Typist":
        return self

    def __exit__(self, *_: object) -> None:
        self.client.stop()

    def type(self, before: str, after: str = "", line: int | None = None) -> dict[str, int]:
        """Types at the start of a paragraph, and returns the place between the two texts."""
        start = {"line": self.chance.choice(self.lines) if line is None else line, "character": 3}
        self.document.send([{"range": {"start": start, "end": start}, "text": before + after}])
        self.typed = {"start": start, "end": {**start, "character": 3 + len(before + after)}}
        return {**start, "character": 3 + len(before)}

    def undo(self, waits: bool = True) -> None:
        self.document.send([{"range": self.typed, "text": ""}])
        assert not waits or self.document.diagnostics() == []

    def complete(self, before: str, after: str = "", line: int | None = None) -> list[object]:
        position = self.type(before, after, line)
        return self.client.request("textDocument/completion", {"textDocument": {"uri": self.document.uri}, "position": position})["items"]

    def check(self, typed: str) -> None:
        self.type(typed, line=self.lines[-1])
        assert self.document.diagnostics()

    def check_past_fault(self) -> None:
        self.type("<na", line=self.lines[-1])
        published = len(self.client.notifications)
        self.client.wait_until(lambda: sum(each["method"].endswith("Diagnostics") for each in self.client.notifications[published:]) == 2)

    def tasks(self) -> dict[str, Callable[[], object]]:
        last = self.lines[-1]
        return {"complete an element, anywhere": lambda: self.complete("<")[0],
                "complete an element, at the end": lambda: self.complete("<", line=last)[0],
                "complete an attribute, at the end": lambda: self.complete("<hi ", line=last)[0],
                "complete a pointer, at the end": lambda: self.complete('<ref xml:id="a"/><ref target="#', '"/>', last)[0],
                "errors after a wrong element": lambda: self.check("<nam/>"),
                "errors after half a tag, at the end": lambda: self.check("<na"),
                "the same, and those past the fault": self.check_past_fault}

    def memory_while_typing(self, edits: int, step: int) -> list[int]:
        """Each new name is completed and taken back. The diagnostics are awaited after every hundred edits."""
        held = []
        for edit in range(2, edits + 1, 2):
            self.complete(f"<n{edit} ")
            self.undo(waits=edit % 100 == 0)
            self.client.notifications.clear()
            if edit % step == 0:
                held.append(int(Path(f"/proc/{self.pid}/status").read_text(encoding="utf-8").partition("VmRSS:")[2].split()[0]) // 1024)
        return held
