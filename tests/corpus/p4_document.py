"""Writes a valid corpus that has every element and attribute of a flat DTD: p4_document.py DTD SEED"""

import itertools
import random
import sys
from pathlib import Path
from xml.parsers import expat
from xml.parsers.expat.model import (XML_CQUANT_OPT, XML_CQUANT_PLUS, XML_CQUANT_REP, XML_CTYPE_CHOICE, XML_CTYPE_MIXED,
                                     XML_CTYPE_NAME)

# Half the values are what P4 meant, and the others any text, which its DTD allows too.
MEANT = {"value": "1999", "from": "ID (first)", "to": "ID (last)", "dur": "PT2S", "cert": "high", "degree": "0.5", "locus": "#gi",
         "weights": "25 75", "date": "1850-02", "date.created": "2001-02-03", "rows": "2", "cols": "2", "order": "3", "size": "2"}


def read_dtd(path):
    models, attributes = {}, {}
    parser = expat.ParserCreate()
    parser.ElementDeclHandler = models.__setitem__
    parser.AttlistDeclHandler = lambda element, name, kind, _, required: attributes.setdefault(element, []).append((name, kind, required))
    parser.Parse(f"<!DOCTYPE a [{Path(path).read_text()}]><a/>", True)
    return models, attributes


def names_in(model):
    return {model[2]} if model[0] == XML_CTYPE_NAME else set().union(*map(names_in, model[3]))


class Generator:
    def __init__(self, dtd, seed):
        self.models, self.attributes = read_dtd(dtd)
        self.random = random.Random(seed)
        self.numbers = itertools.count()
        self.heights = {}
        for _ in range(12):
            self.heights = {name: 1 + self.height(model) for name, model in self.models.items()}

    def height(self, model):
        kind, count, name, members = model
        if count in (XML_CQUANT_OPT, XML_CQUANT_REP):
            return 0
        if kind == XML_CTYPE_NAME:
            return self.heights.get(name, 99)
        return (min if kind == XML_CTYPE_CHOICE else max)(map(self.height, members), default=0)

    def paths(self, root):
        found, pending = {root: []}, [root]
        for parent in pending:
            for child in sorted(names_in(self.models[parent]) - found.keys()):
                found[child] = [*found[parent], child]
                pending.append(child)
        return found

    def word(self):
        return f"w{next(self.numbers)}"

    def value(self, name, kind):
        if kind.startswith("("):
            return self.random.choice(kind.strip("()").split("|"))
        fixed = {"IDREF": "lat" if name == "lang" else "first", "IDREFS": "first last", "ENTITY": "picture"}
        if kind in fixed:
            return fixed[kind]
        if kind == "CDATA" and self.random.random() < 0.5:
            return MEANT.get(name, f"{self.word()} &amp; {self.word()}")
        return self.word()

    def content(self, model, path, depth):
        """The content leads along the path, and has what it need not have down to this depth."""
        kind, count, name, members = model
        is_on_path = bool(path) and path[0] in names_in(model)
        if kind == XML_CTYPE_MIXED:
            children = [self.element(path[0], path[1:], depth)] if is_on_path else [
                self.element(each[2], None, depth - 1) for each in self.random.sample(members, min(2, len(members))) if depth > 0 and not path]
            return " ".join([self.word(), *children, self.word()])
        may_add = depth > 0 and not path
        if not is_on_path and count in (XML_CQUANT_OPT, XML_CQUANT_REP) and not (may_add and self.random.random() < 0.4):
            return ""
        times = 2 if may_add and count in (XML_CQUANT_REP, XML_CQUANT_PLUS) and self.random.random() < 0.4 else 1
        if kind == XML_CTYPE_NAME:
            return "".join(self.element(name, path[1:], depth) if is_on_path else self.element(name, None, depth - 1 if may_add else 0)
                           for _ in range(times)) + "\n"
        leading = next((each for each in members if is_on_path and path[0] in names_in(each)), None)
        if kind == XML_CTYPE_CHOICE:
            return "".join(self.content(leading or (self.random.choice(members) if may_add else min(members, key=self.height)), path, depth)
                           for _ in range(times))
        return "".join(self.content(each, path if each is leading else None, depth if each is leading or not path else 0) for each in members)

    def element(self, name, path, depth):
        """At the end of its path, an element has all its attributes."""
        attributes = "".join(f' {attribute}="{self.value(attribute, kind)}"' for attribute, kind, required in self.attributes[name]
                             if attribute != "TEIform" and (required or path == []))
        content = self.content(self.models[name], path, depth)
        return f"<{name}{attributes}>{content}</{name}>" if content else f"<{name}{attributes}/>"

    def corpus(self, dtd):
        texts = [self.element("TEI.2", path, 2) for path in self.paths("TEI.2").values()]
        return (f'<!DOCTYPE teiCorpus.2 SYSTEM "{dtd}" [<!NOTATION png SYSTEM ""><!ENTITY picture SYSTEM "picture.png" NDATA png>]>\n'
                '<teiCorpus.2><teiHeader><fileDesc><titleStmt><title id="first"/></titleStmt><publicationStmt><p id="last"/></publicationStmt>'
                '<sourceDesc><p/></sourceDesc></fileDesc><profileDesc><langUsage><language id="lat"/></langUsage></profileDesc></teiHeader>\n'
                + "<!-- next --><?next?>\n".join(texts) + "</teiCorpus.2>")


if __name__ == "__main__":
    print(Generator(sys.argv[1], int(sys.argv[2])).corpus(sys.argv[1]))
