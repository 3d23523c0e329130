"""Writes editions whose rules look things up, as Schematron for oddsmith and as XSLT for Saxon."""

from pathlib import Path
from xml.sax.saxutils import quoteattr

TEI = "http://www.tei-c.org/ns/1.0"

# Each rule is a context and a test, and holds in the editions below.
WITHIN_A_DOCUMENT = [
    ("t:placeName", "//t:place[@xml:id = substring(current()/@ref, 2)]"),
    ("t:placeName", "@ref = ancestor::t:TEI//t:place/('#' || @xml:id)"),
    ("t:place", "some $name in //t:placeName satisfies $name/@ref eq '#' || @xml:id"),
    ("t:place", "not(t:idno = following-sibling::t:place/t:idno)"),
    ("t:l", "number(@n) = 1 + count(preceding::t:l)"),
]
IN_ANOTHER_FILE = [("t:placeName", "doc('places.xml')//t:place[@xml:id = substring(current()/@ref, 2)]")]


def places(count: int) -> str:
    return "<listPlace>" + "".join(f'<place xml:id="pl{n}"><idno>{n}</idno></place>\n' for n in range(count)) + "</listPlace>"


def verses(first: int, count: int, place_count: int) -> str:
    return "<lg>" + "".join(f'<l n="{n + 1}">From <placeName ref="#pl{(first + n) * 13 % place_count}"/></l>\n' for n in range(count)) + "</lg>"


def write_document(path: Path, content: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'<TEI xmlns="{TEI}">{content}</TEI>', encoding="utf-8")
    return path


def write_schematron(path: Path, rules: list[tuple[str, str]]) -> Path:
    patterns = "".join(f"<pattern><rule context={quoteattr(context)}><assert test={quoteattr(test)}>Not found.</assert></rule></pattern>"
                       for context, test in rules)
    path.write_text(f'<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3"><ns prefix="t" uri="{TEI}"/>{patterns}</schema>',
                    encoding="utf-8")
    return path


def write_stylesheet(path: Path, rules: list[tuple[str, str]]) -> Path:
    """It does only the tests, so it is quicker than one that is compiled from Schematron."""
    loops = "".join(f"<for-each select={quoteattr('//' + context)}><if test={quoteattr(f'not({test})')}>"
                    '<message terminate="yes"/></if></for-each>' for context, test in rules)
    path.write_text(f'<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" xmlns:t="{TEI}" version="3.0">'
                    f'<template match="/">{loops}</template></stylesheet>', encoding="utf-8")
    return path
