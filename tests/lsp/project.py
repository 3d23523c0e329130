"""A small project in a folder of its own, with a server on it."""

import os
import shutil
import tempfile
import unittest
from pathlib import Path

from client import CAPABILITIES, Client, Document, text_in

NS = 'xmlns="http://www.tei-c.org/ns/1.0"'
XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'

# Under Wine, the drive Z: is the whole file system.
DRIVE = os.environ.get("ODDSMITH_DRIVE", "")

SOURCE = f"""<TEI {NS}>
<moduleSpec ident="core"><desc>what all texts need</desc></moduleSpec>
<moduleSpec ident="verse"/>
<dataSpec ident="data.pointer" module="core"><content><dataRef name="anyURI"/></content></dataSpec>
<classSpec ident="att.global" type="atts" module="core"><attList>
  <attDef ident="xml:id"><datatype><dataRef name="ID"/></datatype></attDef>
  <attDef ident="n"><desc>gives a number</desc></attDef>
</attList></classSpec>
<classSpec ident="model.phrase" type="model" module="core"/>
<macroSpec ident="macro.phrases" module="core"><content>
  <alternate minOccurs="0" maxOccurs="unbounded"><textNode/><classRef key="model.phrase"/></alternate>
</content></macroSpec>
<elementSpec ident="TEI" module="core"><content><sequence>
  <elementRef key="teiHeader"/><elementRef key="div" maxOccurs="unbounded"/>
</sequence></content></elementSpec>
<elementSpec ident="teiHeader" module="core"><content><elementRef key="prefixDef" minOccurs="0"/></content></elementSpec>
<elementSpec ident="prefixDef" module="core"><content><empty/></content>
  <attList><attDef ident="ident"/><attDef ident="matchPattern"/><attDef ident="replacementPattern"/></attList></elementSpec>
<elementSpec ident="div" module="core"><classes><memberOf key="att.global"/></classes><content><sequence>
  <elementRef key="head" minOccurs="0"/>
  <alternate maxOccurs="unbounded"><elementRef key="p"/><elementRef key="div"/></alternate>
  <elementRef key="closer" minOccurs="0"/>
</sequence></content></elementSpec>
<elementSpec ident="head" module="core"><content><macroRef key="macro.phrases"/></content></elementSpec>
<elementSpec ident="closer" module="core"><content><valList type="closed"><valItem ident="Yours"/><valItem ident="Love"/></valList></content></elementSpec>
<elementSpec ident="p" module="core"><desc xml:lang="en">a paragraph</desc><desc xml:lang="de">ein Absatz</desc>
  <classes><memberOf key="att.global"/></classes><content><macroRef key="macro.phrases"/></content>
  <exemplum><egXML xmlns="http://www.tei-c.org/ns/Examples"><p>It was <hi rend="bold">cold</hi>.</p></egXML></exemplum></elementSpec>
<elementSpec ident="hi" module="core"><classes><memberOf key="model.phrase"/></classes><content><macroRef key="macro.phrases"/></content>
  <attList><attDef ident="rend"><desc>says how it *looks*</desc></attDef></attList></elementSpec>
<elementSpec ident="name" module="core"><classes><memberOf key="model.phrase"/><memberOf key="att.global"/></classes><content><textNode/></content>
  <attList><attDef ident="ref"><datatype maxOccurs="unbounded"><dataRef key="data.pointer"/></datatype></attDef>
    <attDef ident="type"><valList type="open"><valItem ident="person"/></valList></attDef></attList></elementSpec>
<elementSpec ident="lb" module="core"><classes><memberOf key="model.phrase"/></classes><content><empty/></content></elementSpec>
<elementSpec ident="rhyme" module="verse"><desc>a rhyming word</desc><classes><memberOf key="model.phrase"/></classes><content><textNode/></content></elementSpec>
</TEI>
"""

ODD = f"""<schemaSpec {NS} xmlns:sch="http://purl.oclc.org/dsdl/schematron" ident="letters" start="TEI" source="source.xml">
  <moduleRef key="core"/>
  <elementSpec ident="hi" mode="change">
    <constraintSpec ident="not-empty" scheme="schematron">
      <constraint><sch:rule context="tei:hi"><sch:assert test="node()">it is empty</sch:assert></sch:rule></constraint>
    </constraintSpec>
    <attList>
      <attDef ident="rend" mode="change" usage="req">
        <valList type="closed" mode="add">
          <!-- The printer had no more. -->
          <valItem ident="bold"><desc>in heavy type</desc></valItem>
          <valItem ident="italic"/>
        </valList>
      </attDef>
    </attList>
  </elementSpec>
</schemaSpec>
"""

PROJECT_FILE = '[[schema]]\nfile = "letters.odd"\ndocuments = ["texts/*.xml"]\n'


def letter(body, header=""):
    return f"<TEI {NS}>\n<teiHeader>{header}</teiHeader>\n<div>{body}</div>\n</TEI>\n"


FILES = {"source.xml": SOURCE, "letters.odd": ODD, "oddsmith.toml": PROJECT_FILE, "texts/first.xml": letter("<p/>")}


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def uri_of(path):
    return path.as_uri().replace("file://", f"file:///{DRIVE}") if DRIVE else path.as_uri()


class ProjectTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.top = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.top)
        self.folder = self.top / "Müller & 和歌"
        self.write(FILES)
        self.client = None

    def write(self, files):
        write_files(self.folder, files)

    def start(self, options=("--offline",), folders=None, capabilities=CAPABILITIES, **variables):
        environment = {**os.environ, "XDG_CACHE_HOME": str(self.top / "cache"), "XML_CATALOG_FILES": "", **variables}
        client = self.client = Client(options, self.top, environment)
        self.addCleanup(lambda: self.assertEqual(client.stop(), 0))
        return client.initialize([uri_of(each) for each in ([self.folder] if folders is None else folders)], capabilities)

    def uri(self, name):
        return uri_of(self.folder / name)

    def open(self, marked, name="texts/a.xml"):
        if self.client is None:
            self.start()
        return Document(self.client, self.uri(name), marked)

    def found_at(self, location):
        """Returns the name of a file on disk, and the line and the text of a range in it."""
        path = next(each for each in self.folder.rglob("*") if uri_of(each) == location["uri"])
        text = path.read_bytes().decode()
        return path.name, text.splitlines()[location["range"]["start"]["line"]].strip(), text_in(text, location["range"])
