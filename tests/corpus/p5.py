"""p5.py BINARY DATA WORK: takes P3 and P4 to P5. Jing judges each result, and no word may be lost."""

import json
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

from p4_document import Generator

BINARY, DATA, WORK = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
LEGACY = DATA / "legacy"
DRIVER = LEGACY / "p4/dtd/tei2.dtd"
os.environ["XML_CATALOG_FILES"] += f" {LEGACY}/catalogs/catalog.xml"

FILE = "<fileDesc><titleStmt><title>T</title></titleStmt>{publication}{source}</fileDesc>"
PARTS = {"publication": "<publicationStmt><p>P</p></publicationStmt>", "source": "<sourceDesc><p>S</p></sourceDesc>", "header": "", "doctype": ""}


def document(body="<p>B</p>", **parts):
    return ("{doctype}<TEI.2><teiHeader>" + FILE + "{header}</teiHeader><text><body>{body}</body></text></TEI.2>").format(body=body, **PARTS | parts)


def run(*command, cwd=None):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, cwd=cwd, check=False)


def score(*options):
    return run(DATA.parent / "tools/p5score", BINARY, *options).stdout


class Conversion(unittest.TestCase):
    maxDiff = None

    def migrate(self, files, *options, status=0):
        """Returns the text of each result, and what was printed."""
        self.folder = WORK / self.id()
        for name, content in files.items():
            (self.folder / "in" / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / "in" / name).write_bytes(content.encode() if isinstance(content, str) else content)
        said = run(BINARY, "migrate", "--offline", "--source", DRIVER, "--to", "p5", "in", "-o", "out", *options, cwd=self.folder)
        self.assertEqual(said.returncode, status, said.stdout + said.stderr)
        return {path.name: path.read_text() for path in self.folder.glob("out/*.*") if path.is_file()}, said.stdout + said.stderr

    def assert_all_in(self, text, *parts):
        for part in parts:
            self.assertIn(part, text)

    def assert_valid_for_jing(self, out):
        self.assertEqual(run(BINARY, "build", "--offline", out / "project.odd", "-o", out).returncode, 0)
        self.assertEqual(run("jing", out / "project.rng", *out.glob("*.xml")).stdout, "")

    def test_phrases(self):
        pairs = {
            '<abbr expan="Doctor" type="t" resp="ed">Dr</abbr>': '<choice><abbr type="t">Dr</abbr><expan resp="#ed">Doctor</expan></choice>',
            '<corr sic="teh" id="c">t<hi>h</hi>e</corr>': '<choice><sic>teh</sic><corr xml:id="c">t<hi>h</hi>e</corr></choice>',
            '<name reg="Rome">Roma</name>': "<name><choice><orig>Roma</orig><reg>Rome</reg></choice></name>",
            '<num value="9" id="9"/>': '<num value="9" xml:id="_9"/>',
            '<ptr target="9 c" targOrder="U"/>': '<ptr target="#_9 #c"/>',
            '<date value="1850-02" certainty="low"/>': '<date when="1850-02" cert="low"/>',
            '<date value="19990105"/><time value="1430"/>': '<date when="1999-01-05"/><time when="14:30:00"/>',
            '<date value="1601/1603"/><date value="12/03/1601"/>': '<date when-iso="1601/1603"/><date my:value="12/03/1601"/>',
            '<q who="c Ghost"/><q who="A Ghost"/>': '<q who="#c #Ghost"/><q who="#A_Ghost"/>',
            '<date value="spring"/>': '<date my:value="spring"/>',
            '<seg type="a b" part="N" lang="FRE"/>': '<seg type="a_b" xml:lang="fr"/>',
            '<gap desc="a &lt;stain>"/>': "<gap><desc>a &lt;stain&gt;</desc></gap>",
            '<index index="i" level1="a" level2="b"/>': '<index indexName="i"><term>a</term><index><term>b</term></index></index>',
            '<xref url="http://example.org/a b">x</xref>': '<ref target="http://example.org/a%20b">x</ref>',
            '<xptr from="ID (c)" to="id(9)"/>': '<ptr target="#range(left(c),right(_9))"/>',
            '<certainty target="c" locus="#gi" degree="low"/>': '<certainty target="#c" locus="name" cert="low"/>',
            '<alt targets="c 9" weights="25 75" wScale="perc"/>': '<alt target="#c #_9" weights="0.25 0.75"/>',
            '<day type="x">1</day>': '<date type="day" subtype="x">1</date>',
            "<q><text><body><p>x</p></body></text></q>": "<q><floatingText><body><p>x</p></body></floatingText></q>",
            "caf&eacute; &lost;<!-- c --><?pi x?>": "café <?entity lost?><!-- c --><?pi x?>",
        }
        results, said = self.migrate({"a.xml": document("".join(f"<p>{each}</p>\n" for each in pairs))})
        self.assertEqual(re.findall(r"<p>(.*)</p>\n", results["a.xml"].partition("<body>")[2]), list(pairs.values()))
        self.assert_all_in(said, "the text of '&lost;' is not known", "does not loosen", "1 comment: 1 unchanged, none lost")
        self.assert_valid_for_jing(self.folder / "out")

    def test_header(self):
        results, said = self.migrate({"a.xml": document(
            '<div0><div1><p lang="gk"><app><rdg wit="A*, B"/></app></p><witList><witness sigil="A*">W</witness></witList></div1></div0>',
            publication="<publicationStmt><date>1</date><publisher>P</publisher></publicationStmt>",
            source='<sourceDesc default="YES"><p>S</p><bibl><respStmt><resp>a</resp><name>A</name><resp>b</resp><name>B</name></respStmt></bibl></sourceDesc>',
            header='<profileDesc><langUsage><language id="gk">Greek</language></langUsage></profileDesc><revisionDesc><change n="1">'
                   "<date>2001-02-03</date><respStmt><name>A B</name></respStmt><item>Done</item></change><change><respStmt><resp>a</resp><name>C</name><resp>b</resp><name>D</name></respStmt></change>"
                   "<change><respStmt><name>E\n F</name><name>G</name></respStmt></change></revisionDesc>")})
        self.assert_all_in(results["a.xml"], "<publisher>P</publisher><date>1</date>", '<sourceDesc default="true"><p>S</p></sourceDesc><sourceDesc><bibl>',
                           "<name>A</name></respStmt><respStmt><resp>b</resp>", '<language ident="grc">', '<div><div><p xml:lang="grc">',
                           '<change n="1" when="2001-02-03" who="#A_B">Done</change>', '<person xml:id="A_B"><persName>A B</persName>',
                           '<seg type="resp">a</seg> <name>C</name> <seg type="resp">b</seg> <name>D</name>', '<change who="#E_F #G"/>',
                           '<rdg wit="#A_ #B"/>', '<witness n="A*" xml:id="A_">', '<witness xml:id="B">B</witness>')
        self.assertIn("the language 'gk' (Greek) is taken for 'grc'", said)
        self.assertEqual(run("jing", DATA / "reference/tei_all.rng", self.folder / "out/a.xml").stdout, "")

    def test_pointers_across_files(self):
        entities = '<!DOCTYPE TEI.2 [<!NOTATION n SYSTEM ""><!ENTITY b SYSTEM "old/b.tei" NDATA n><!ENTITY f SYSTEM "f #1.png" NDATA n><!ENTITY p SYSTEM "part.xml">]>'
        results, said = self.migrate({
            "a.xml": document('&p;<p><ptr target="there nowhere"/><q who="there"/><xptr doc="b" from="ID(1)"/><figure entity="f"/></p>', doctype=entities),
            "part.xml": "<p>Part</p>", "f #1.png": "", "old/b.tei": document('<p id="there"/><p id="1"/>'), "old/A.xml": document()})
        self.assert_all_in(results["a.xml"], "<p>Part</p>", 'target="b.xml#there #nowhere"', 'who="#there"', 'target="b.xml#_1"', '<graphic url="../in/f%20%231.png"/>')
        self.assertEqual(sorted(results), ["A-2.xml", "a.xml", "b.xml", "migration-report.txt", "project.odd"])
        self.assertIn("no document has the ID that @target points to: 'nowhere'", said)

    def test_one_bad_file_does_not_stop_the_rest(self):
        results, said = self.migrate({"a.xml": "<TEI.2><p></TEI.2>", "b.xml": document(), "c.xml": "<html/>"}, status=1)
        self.assertEqual(sorted(results), ["b.xml", "migration-report.txt", "project.odd"])
        self.assert_all_in(said, "in/a.xml is not converted", "not TEI P3 or P4 is left out: 'in/c.xml'")

    def test_sgml_without_its_dtd(self):
        body = document("<P ID=one>caf&eacute; \xe9<p><ref target=ONE>x</ref>").replace("<p>P</p>", "<p>P")
        results, said = self.migrate({"a.sgm": ('<!DOCTYPE TEI.2 SYSTEM "lost.dtd">' + body).encode("latin-1"), "b.sgm": body.encode("latin-1")})
        self.assertIn('<p xml:id="one">café é</p><p><ref target="#one">x</ref></p>', results["a.xml"])
        self.assertEqual(results["a.xml"], results["b.xml"])
        self.assert_all_in(said, "that of P4 shows where tags were left out", "Windows-1252")

    def test_encodings(self):
        text = document("<p>Жук\n</p>")
        results, _ = self.migrate({"a.xml": text, "b.xml": text.replace("\n", "\r\n").encode("utf-16"), "c.xml": text.encode("koi8-r"),
                                   "d.xml": ('<?xml version="1.0" encoding="windows-1251"?>' + text).encode("cp1251")}, "--encoding", "KOI8-R")
        self.assertEqual({results[f"{stem}.xml"] for stem in "abcd"}, {results["a.xml"]})
        self.assertIn("Жук", results["a.xml"])

    def test_own_elements_and_amendments(self):
        body = '<p><ship tons="1">A</ship><boat>B</boat><rubric/><foreign><list><item/></list></foreign></p>'
        subset = "<!DOCTYPE TEI.2 [<!-- A vessel -->\n<!ELEMENT ship (#PCDATA)><!ATTLIST ship tons (1|2) #REQUIRED><!ELEMENT rubric EMPTY>" \
                 "<!ELEMENT p ANY><!ATTLIST p stage CDATA 'draft'>]>"
        results, said = self.migrate({"a.xml": document(body, doctype=subset), "own.txt": "boat becomes name type=boat\n"},
                                     "--mapping", "in/own.txt", "--namespace", "urn:x:ships")
        self.assert_all_in(results["a.xml"], 'xmlns:my="urn:x:ships"', '<my:ship tons="1">A</my:ship><name type="boat">B</name><my:rubric/>')
        self.assert_all_in(results["project.odd"], 'source="tei:4.11.0"', "<desc>A vessel</desc>", '<memberOf key="model.phrase"/>', '<valItem ident="2"/>',
                           "<defaultVal>draft</defaultVal>")
        self.assertNotIn("stage", results["a.xml"])
        self.assert_all_in(said, "P5 does not allow list in foreign, so the ODD does  [in/a.xml:2]", "project.odd loosens TEI 4.11.0")
        self.assert_valid_for_jing(self.folder / "out")

    def test_a_slip_in_a_mapping(self):
        _, said = self.migrate({"a.xml": document(), "own.txt": "ship becomes nmae"}, "--mapping", "in/own.txt", status=1)
        self.assert_all_in(said, "in/own.txt:1:1: error: P5 has no element 'nmae'", "did you mean 'name'")

    def test_an_unknown_class_in_a_mapping(self):
        _, said = self.migrate({"a.xml": document(), "own.txt": "phrase class model.phrse"}, "--mapping", "in/own.txt", status=1)
        self.assert_all_in(said, "in/own.txt:1:1: error: P5 has no model class 'model.phrse'", "did you mean 'model.phrase'")

    def test_unused_lines_of_a_mapping(self):
        files = {"a.xml": document('<p><ship tons="1">A</ship><pb url="x"/></p>'),
                 "own.txt": "ship becomes name\nshpi becomes name\npb/@url becomes @facs\nlb/@url becomes @facs\n"}
        _, said = self.migrate(files, "--mapping", "in/own.txt")
        self.assertIn("this line of the mapping fits nothing in the documents (also on line 4)  [in/own.txt:2]", said)

    def test_relations(self):
        relations = '<relation desc="spouse" active="a" passive="b" mutual="Y"/><relation desc="parent" active="a" passive="b" mutual="N"/>'
        results, _ = self.migrate({"a.xml": document(
            header=f'<profileDesc><particDesc><person id="a"/><person id="b"/><particLinks>{relations}</particLinks></particDesc></profileDesc>')})
        self.assertIn('<listRelation><relation name="spouse" mutual="#a #b"/><relation name="parent" active="#a" passive="#b"/></listRelation></listPerson>', results["a.xml"])

    def test_the_entity_of_a_faulty_document_is_no_document(self):
        faulty = document("&p;</nothing>", doctype="<!DOCTYPE TEI.2 SYSTEM 'lost.dtd' [<!ENTITY p SYSTEM 'p.sgm'>]>")
        results, _ = self.migrate({"a.sgm": faulty, "p.sgm": "<p>Part</p>", "b.xml": document()}, status=1)
        self.assertEqual(sorted(results), ["b.xml", "migration-report.txt", "project.odd"])

    def test_a_broken_constraint_fails_the_run(self):
        results, said = self.migrate({"a.xml": document('<list type="gloss"><item/></list>')}, status=1)
        self.assertIn("0 of 1 result valid", said)
        self.assertIn("a.xml", results)

    def test_real_documents(self):
        self.assertEqual(score(), "p5: 29 passed, 0 failed; 17 valid against tei_all\n")

    def test_real_projects(self):
        for project in sorted((LEGACY / "projects").iterdir()):
            catalogs = [f"--catalog={each}" for each in project.glob("dtd/CATALOG")]
            said = run(BINARY, "migrate", "--offline", "--source", DRIVER, *catalogs, "--to", "p5", project, "-o", WORK / project.name, "--message-format", "json")
            self.assertEqual(said.returncode, 0, [line for line in map(json.loads, said.stdout.splitlines()) if line["severity"] == "error"])
            self.assert_valid_for_jing(WORK / project.name)

    def test_every_element_and_attribute(self):
        for name, bases in (("all", "mixed,prose,verse,drama,spoken,dictionaries"), ("terms", "terminology")):
            folder = WORK / "every" / name
            folder.mkdir(parents=True)
            run(BINARY, "flatten", "--offline", "--source", DRIVER, "--base", bases, "-o", folder / "p4.dtd",
                "--with", "linking,analysis,fs,certainty,transcr,textcrit,names.dates,nets,figures,corpus")
            (folder / "every.xml").write_text(Generator(folder / "p4.dtd", int(os.environ.get("ODDSMITH_SEED", "1"))).corpus("p4.dtd"))
            self.assertEqual(run("xmllint", "--noout", "--valid", folder / "every.xml").returncode, 0)
        self.assertEqual(score("--folder", WORK / "every"), "p5: 2 passed, 0 failed; 0 valid against tei_all\n")


unittest.main(argv=sys.argv[:1])
