"""After any edits, the server says what `oddsmith validate` says of the same text."""

import json
import os
import random
import subprocess
import unittest

from client import PROGRAM, offset_of
from project import FILES, ODD, ProjectTest, letter, write_files

START = letter('<head>Grüße 😀</head>\n<p xml:id="a">To <name ref="#a first.xml#b">Anna</name>,\r\n<hi rend="bold">now</hi></p>\n'
               "<div><p>和歌<lb/></p></div>\n<closer>Love</closer>")
ELEMENTS = ["<p/>", "<lb/>", "<hi/>", '<hi rend="x">a</hi>', '<name ref="#b"/>', '<p xml:id="a"/>', "<div/>", "<q>😀</q>", "é", "\n", "\r\n", "<!-- -->"]
PIECES = [*ELEMENTS, "<", ">", "</", "<p>", "</p>", '"', " n=", "&", "&amp;", "<!--", "]]>", "x:", "\r"]


def line_and_column(text, position):
    before = text[:offset_of(text, position)].replace("\r\n", "\n").replace("\r", "\n")
    return before.count("\n") + 1, len(before) - before.rfind("\n")


class Agreement(ProjectTest):
    def validated(self, text, odd):
        """The copy is one that the server does not see."""
        copy = self.top / "copy"
        write_files(copy, FILES | {"letters.odd": odd, "texts/a.xml": text})
        result = subprocess.run([PROGRAM, "validate", "--offline", "--message-format=json", "--schema=letters.odd", "texts/a.xml"],
                                cwd=copy, capture_output=True, text=True)
        found = [json.loads(line) for line in (result.stdout + result.stderr).splitlines()]
        return [(each["code"], each["message"], each["line"], each["column"]) for each in found if each.get("file") == "texts/a.xml"]

    def edit(self, chance, text):
        if chance.random() < 0.6:
            start = end = chance.choice([at + 1 for at, each in enumerate(text.text) if each == ">"] or [0])
            new = chance.choice(ELEMENTS)
        else:
            start = chance.randrange(len(text.text) + 1)
            end = min(start + chance.choice([0, 0, 1, 3, 12]), len(text.text))
            new = chance.choice(["", *PIECES])
        # No editor has a position inside a CRLF.
        start, end = (at - (text.text[max(at - 1, 0):at + 1] == "\r\n") for at in (start, end))
        text.replace(start, end, new)

    def test_after_any_edits(self):
        chance = random.Random(int(os.environ.get("SEED", 1991)))
        odd = self.open(ODD, "letters.odd")
        text = self.open(START)
        kinds = set()
        for turn in range(int(os.environ.get("TURNS", 120))):
            if turn % 4 == 0:
                text.set(START)
            if turn % 10 == 0:
                odd.set(ODD.replace("bold", chance.choice(["bold", "x"])).replace('usage="req"', chance.choice(['usage="req"', ""])))
            for _ in range(chance.randint(1, 3)):
                self.edit(chance, text)
            text.start = chance.randrange(len(text.text) + 1)
            text.completions()
            told = [each for each in text.diagnostics() if "data" not in each]
            actual = [(each["code"], each["message"].replace("\nhint: ", "; "), *line_and_column(text.text, each["range"]["start"])) for each in told]
            self.assertEqual(actual, self.validated(text.text, odd.text), repr(text.text))
            is_well_formed = all(each["code"] != "not-well-formed" for each in told)
            self.assertFalse(is_well_formed and len(told) < len(text.diagnostics()), repr(text.text))
            kinds.update(each["code"] for each in told)
        self.assertLessEqual({"not-well-formed", "element-not-allowed", "bad-value", "schematron", "broken-pointer"}, kinds)


if __name__ == "__main__":
    unittest.main()
