"""paper.py FILE: reads the paper on the Odd system, TEI ED W29, and tries each example in it.

It runs in the current folder, with oddsmith on the PATH. The paper is a capture of a web page.
"""

import re
import subprocess
import sys
import unittest
from pathlib import Path

PAGE = Path(sys.argv.pop(1)).read_text(encoding="utf-8")
PAPER = re.search(r"^<!DOCTYPE TEI\.1.*^</TEI1>", PAGE, re.S | re.M)[0].replace("</TEI1>", "</TEI.1>")
EXAMPLES = re.findall(r"^<eg[^>]*>\n<!\[ CDATA \[\n(.*?)^\]\]>", PAPER, re.S | re.M)
BUILT_IN = Path(__file__).resolve().parents[2] / "src/legacy/sgml/classic_dtd"
tried = set()


def example(words):
    [found] = [each for each in EXAMPLES if words in each]
    tried.add(found)
    return found


def oddsmith(*arguments):
    run = subprocess.run(["oddsmith", *arguments, "--offline"], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout + run.stderr


def build(body, formats, doctype=""):
    Path("x.sgm").write_text(f"{doctype}<TEI.1><text><body><div1><head>Trial</head>{body}</TEI.1>")
    oddsmith("build", "x.sgm", "--to", formats)
    return Path("x." + formats.split(",")[0]).read_text()


def validate(document):
    Path("document.sgm").write_text(document)
    oddsmith("validate", "document.sgm")


def tag_doc(name, classes="", model="(#PCDATA)"):
    return f"<tagDoc id={name}><gi>{name}<desc>About {name}.<classes names='{classes}'><elemDecl>- - {model}</tagDoc>"


def attributes(*definitions):
    return "<attList>" + "".join(
        f"<attDef><attName>{name}<desc>About {name}.<dataType>{kind}<default>#REQUIRED"
        for name, kind in definitions) + "</attList>"


class Paper(unittest.TestCase):
    def assertPrinted(self, listing, output):
        """The output has all that a listing has, in order. An ellipsis stands for anything."""
        parts = [re.escape(re.sub(r"\s+", "", part)) for part in re.split(r"(?:\| )?\.\.\.", listing)]
        self.assertRegex(re.sub(r"\s+", "", output), ".*".join(parts))

    def test_the_paper_becomes_a_manual(self):
        Path("paper.sgm").write_text(PAPER)
        self.assertNotIn("warning", oddsmith("build", "paper.sgm", "--to", "html,site,tei,docx,latex,odd,p2x"))
        subprocess.run(["check-manual", *(f"paper{each}" for each in ".html -site .xml .docx .tex".split())], check=True)
        words = re.findall(r"\w+", re.sub(r"<[^>]*>", " ", Path("paper.html").read_text()))
        prose = re.sub(r"<!\[ CDATA.*?^\]\]>|<!--.*?-->", "", PAPER[PAPER.index("<text>"):], flags=re.S | re.M)
        self.assertEqual(set(re.findall(r"\w+", re.sub(r"<[^>]*>", " ", prose))) - set(words), set())
        oddsmith("validate", "paper.p2x")

    def test_both_invocations(self):
        for name in "'Odd.dtd'", "'P2x.dtd'":
            self.assertIn("<gi>p</gi>", build("<p><gi>p</gi>", "p2x", example(name)))

    def test_names_in_prose(self):
        forward = build("<p>" + example("is not defined as"), "odd")
        self.assertIn("<gi>eg</gi>", forward)
        self.assertIn('<tag type="end">p</tag>', forward)

    def test_the_printed_declarations_are_allowed(self):
        printed = "".join(example(number + ":") for number in ("3.1.1", "3.1.2", "3.1.4"))
        Path("printed.dtd").write_text(f"<!ENTITY % classes SYSTEM '{BUILT_IN}/tinyents.dtd'>%classes;{printed}")
        # Ours lets 'file' be a path, and a dtdRef have the attribute that the prose gives it.
        for root, verdict in ("tag", "same"), ("tagList", "same"), ("adList", "same"), ("dtdFrag", "wider"):
            Path("printed.sgm").write_text(f"<!DOCTYPE {root} SYSTEM 'printed.dtd'>")
            Path("ours.sgm").write_text(f"<!DOCTYPE {root} SYSTEM '{BUILT_IN}/odd.dtd'>")
            oddsmith("diff", "printed.sgm", "ours.sgm", "--expect", verdict)

    def test_a_tag_list_becomes_a_glossary(self):
        crystals = "".join(map(tag_doc, ("tag", "gi", "att")))
        crystals += f"<classDoc id=teiname><class>teiTerm{attributes(('tei', 'CDATA'))}</classDoc>"
        output = build(example("<tagList>") + crystals, "p2x").replace('"', "")
        self.assertPrinted(example("substitute real").partition("-->")[2], output)
        self.assertPrinted("<item>About att.</item>...<label><att>tei</att></label><item>About tei.", output)

    def test_entity_declarations(self):
        crystals = ("<entDoc id=EntDecs type=pe><entName>more<string>system 'more.ent'</entDoc>"
                    "<entDoc id=teient><entName>TEI<string>Text Encoding Initiative</entDoc>")
        output = build(f"<dtdFrag>{example('EntDecs')}</dtdFrag>{crystals}", "dtd")
        self.assertPrinted("<!ENTITY % more SYSTEM 'more.ent'><!ENTITY TEI 'Text Encoding Initiative'>", output)

    def test_a_class_and_its_extension(self):
        output = build("<dtdFrag><claDecl classDoc=crystal type=model><claDecl classDoc=crystal type=atts>"
                       "<tagDecl tagDoc=book><tagDecl tagDoc=lemma></dtdFrag>"
                       f"<classDoc id=crystal><class>crystal{attributes(('kind', 'NAME'))}</classDoc>"
                       + tag_doc("book", model="(%m.crystal;)+") + tag_doc("lemma", "crystal"), "dtd")
        self.assertPrinted(example("% m.crystal"), output)
        self.assertPrinted(example("% a.crystal"), output)
        validate(f"<!DOCTYPE book SYSTEM 'x.dtd' [{example('axiom')}]>"
                 "<book><axiom></axiom><lemma kind=a></lemma><theorem></theorem></book>")

    def test_class_membership(self):
        crystals = example("id=highligh")
        for name, whole in ("emph", "emph"), ("highligh", "highlighted"):
            crystals = crystals.replace(f"id={name}> ...", f"id={name}><gi>{whole}")
        crystals = crystals.replace("'> ...", "'><elemDecl>- - (#PCDATA)")
        crystals = crystals.replace("typographic</class>", "typographic</class>"
                                    + attributes(("font", "CDATA"), ("size", "NUMBER"))).replace("...", "")
        output = build(f"<dtdFrag>{example('classDoc=rhet')}</dtdFrag>{crystals}", "dtd")
        # The listing cuts the name of the class short.
        self.assertPrinted(example("x.rhetoric").replace("rhetoric", "rhetorical"), output)

    def test_a_reference_to_a_fragment(self):
        body = "<dtdFrag><dtdRef dtdFrag=b></dtdFrag><div2><head>B</head><dtdFrag id=b n='title of fragment'></dtdFrag>"
        for name in "dtd", "p2x":
            self.assertPrinted(example("go here").replace("n.n", "1.1"), build(body, name).replace("-->\n<!-- here", "here")
                               .replace("-->\n<!-- fragment", "fragment").replace("-->\n<!-- go", "go"))

    def test_a_whole_crystal(self):
        crystal = example("usage=rec").replace("]<!>]>", "]]>")
        output = build(f"<p><anchor id=od.names>{crystal}<classDoc><class>teiTerm{attributes(('tei', 'NAME'))}", "dtd,ref,odd")
        self.assertPrinted("<!ELEMENT gi - O (#PCDATA)><!ATTLIST gi %a.teiTerm;>", output)
        self.assertPrinted("<gi>gi</gi><name>generic identifier</name>...<children>#PCDATA</children>", Path("x.ref").read_text())
        self.assertPrinted('<elementSpec ident="gi"...module="ext"...<gloss>generic identifier</gloss>...<exemplum>', Path("x.odd").read_text())

    def test_the_redefinitions_of_the_original(self):
        hooks = example("x.float").replace("''", " ''").replace("'%", " '%")
        hooks = re.sub(r"<!ENTITY % x\.(list|crys) .*", "", hooks)  # those elements are members already
        validate(f"<!DOCTYPE TEI.1 SYSTEM 'tiny.dtd' [{hooks}<!ENTITY % p.seq '(p+)'>{example('% xents')}]>"
                 "<TEI.1><list><item>one<list></list></list></TEI.1>")

    @classmethod
    def tearDownClass(cls):
        # What is left is a heading with its listing lost, or embeds files that are lost.
        for each in set(EXAMPLES) - tried:
            assert not re.sub(r"<!--.*?-->", "", each).strip() or "oddref.dtd" in each, each


unittest.main()
