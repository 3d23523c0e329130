"""Makes a source of several copies of the TEI, each with names of its own, and an ODD that takes them all."""

import copy
from pathlib import Path
from xml.etree import ElementTree

TEI = "http://www.tei-c.org/ns/1.0"
SPECS = {f"{{{TEI}}}{kind}Spec" for kind in ("module", "element", "class", "macro", "data")}
NAMING = ("key", "module", "class", "{http://www.w3.org/XML/1998/namespace}id")


def renamed(spec: ElementTree.Element, suffix: str) -> ElementTree.Element:
    spec = copy.deepcopy(spec)
    spec.set("ident", spec.attrib["ident"] + suffix)
    for node in spec.iter():
        for name in NAMING:
            if name in node.attrib:
                node.set(name, node.attrib[name] + suffix)
    return spec


def multiply(source: Path, copies: int, folder: Path) -> Path:
    ElementTree.register_namespace("", TEI)
    specs = [node for node in ElementTree.parse(source).iter() if node.tag in SPECS]
    suffixes = [f"_{number}" for number in range(copies)]
    root = ElementTree.Element(f"{{{TEI}}}div")
    root.extend(renamed(spec, suffix) for suffix in suffixes for spec in specs)
    ElementTree.ElementTree(root).write(folder / f"source-{copies}.xml", encoding="utf-8")
    modules = "".join(f'<moduleRef key="{spec.get("ident")}"/>\n' for spec in root.iter(f"{{{TEI}}}moduleSpec"))
    odd = folder / f"times-{copies}.odd"
    odd.write_text(f'<schemaSpec xmlns="{TEI}" ident="big" source="source-{copies}.xml" '
                   f'start="{" ".join("TEI" + suffix for suffix in suffixes)}">\n{modules}</schemaSpec>')
    return odd
