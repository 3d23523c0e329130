import unittest

from client import ResponseError, text_in, with_edits
from project import ProjectTest, letter

PREFIX = '<prefixDef ident="psn" matchPattern="([a-z]+)" replacementPattern="people.xml#$1"/>'
PEOPLE = letter('<p xml:id="anna">Anna Berg</p>\n<p xml:id="bert"><name ref="#anna" n="anna"/></p>')


class Hover(ProjectTest):
    def test_an_element_has_its_description_and_an_example(self):
        self.assertEqual(self.open(letter("<p></|p>")).hover(),
                         '`<p>` — module core\n\na paragraph\n\n```xml\n<p>It was <hi rend="bold">cold</hi>.</p>\n```')

    def test_an_attribute_has_its_values_and_its_text_stays_text(self):
        text = self.open(letter('<p><hi re|nd="bold"/></p>'))
        self.assertEqual(text.hover(), "`@rend` — required\n\nsays how it \\*looks\\*\n\nIt takes one of these values:\n\n"
                                       "- `bold`: in heavy type\n- `italic`")
        self.assertEqual(text.set(letter('<p><hi rend="bo|ld"/></p>')).hover(), "`bold` — value of @rend\n\nin heavy type")
        self.assertIsNone(text.set(letter("<p>wo|rd</p>")).hover())

    def test_a_pointer_shows_its_target(self):
        self.write({"texts/people.xml": PEOPLE})
        self.assertIn("people.xml, line 3\n\nAnna Berg", self.open(letter('<p><name ref="people.xml#an|na"/></p>')).hover())


class Definition(ProjectTest):
    def test_a_name_leads_to_the_odd(self):
        text = self.open("")
        for body, expected in [('<p><h|i/></p>', ("letters.odd", '<elementSpec ident="hi" mode="change">', "hi")),
                               ("<|p/>", ("letters.odd", '<moduleRef key="core"/>', "core")),
                               ('<p><hi rend="it|alic"/></p>', ("letters.odd", '<valItem ident="italic"/>', "italic")),
                               ('<p |n=""/>', ("source.xml", '<attDef ident="n"><desc>gives a number</desc></attDef>', "n"))]:
            self.assertEqual(self.found_at(text.set(letter(body)).ask("definition")), expected)

    def test_a_pointer_leads_to_its_target_in_any_file(self):
        self.write({"texts/people.xml": PEOPLE})
        text = self.open("")
        for pointer in ["people.xml#an|na", "#x psn:|anna"]:
            self.assertEqual(self.found_at(text.set(letter(f'<p><name ref="{pointer}"/></p>', PREFIX)).ask("definition"))[::2], ("people.xml", "anna"))
        self.assertIsNone(text.set(letter('<p><name ref="people.xml#no|body"/></p>')).ask("definition"))


class References(ProjectTest):
    def setUp(self):
        super().setUp()
        self.other = letter('<p xml:id="anna">Grüße 😀 <name ref="#anna psn:anna people.xml#annabel people.xml#range(anna,bert)"/></p>', PREFIX)
        self.write({"texts/people.xml": PEOPLE, "texts/other.xml": self.other})
        self.text = self.open(letter('<p><name ref="people.xml#an|na"/></p>'))

    def test_they_are_found_across_the_project(self):
        found = self.text.ask("references", context={"includeDeclaration": True})
        self.assertEqual([each["uri"].rsplit("/")[-1] for each in found], ["people.xml", "a.xml", "other.xml", "other.xml", "people.xml"])

    def test_a_rename_changes_just_those(self):
        self.assertEqual(text_in(self.text.text, self.text.ask("prepareRename")), "anna")
        changes = self.text.ask("rename", newName="ann")["changes"]
        self.assertEqual(with_edits(self.text.text, changes[self.text.uri]), letter('<p><name ref="people.xml#ann"/></p>'))
        self.assertEqual(with_edits(PEOPLE, changes[self.uri("texts/people.xml")]), PEOPLE.replace('id="anna', 'id="ann').replace("#anna", "#ann"))
        self.assertEqual(with_edits(self.other, changes[self.uri("texts/other.xml")]), self.other.replace("psn:anna", "psn:ann").replace("(anna", "(ann"))

    def test_a_rename_that_would_break_something_is_refused(self):
        for name, reason in [("bert", "already an ID"), ("1 a", "cannot be an ID"), ("Anna2", "'psn:anna'")]:
            with self.assertRaisesRegex(ResponseError, reason):
                self.text.ask("rename", newName=name)
        self.assertIsNone(self.text.set(letter("<|p/>")).ask("prepareRename"))

    def test_so_is_one_that_an_entity_would_not_follow(self):
        self.write({"texts/old.xml": """<!DOCTYPE TEI [<!ENTITY a "<name ref='people.xml#anna'/>">]>""" + letter("<p>&a;</p>")})
        self.client.notify("workspace/didChangeWatchedFiles", {"changes": []})
        with self.assertRaisesRegex(ResponseError, "old.xml, line 1"):
            self.text.ask("rename", newName="ann")

    def test_an_escaped_pointer_follows(self):
        self.text.set(letter('<p xml:id="m|ü"><name ref="#m%C3%BC"/></p>'))
        changes = self.text.ask("rename", newName="mu")["changes"][self.text.uri]
        self.assertEqual(with_edits(self.text.text, changes), letter('<p xml:id="mu"><name ref="#mu"/></p>'))


class Structure(ProjectTest):
    TEXT = letter('\n<head>One<lb/><hi>bi<lb break="no"/>g</hi><hi>day</hi>\n</head>\n<div n="2">\n<p>a\n</p>\n</div>\n<!--\na\n-->\n')

    def test_the_outline_goes_by_headings(self):
        names = lambda symbols: [(each["name"], names(each["children"])) for each in symbols]
        self.assertEqual(names(self.open(self.TEXT).ask("documentSymbol")), [("teiHeader", []), ("One big day", [("2", [])])])

    def test_a_plain_editor_gets_it_flat(self):
        self.start(capabilities={})
        self.assertEqual([(each["name"], each["containerName"]) for each in self.open(self.TEXT).ask("documentSymbol")][-1], ("2", "One big day"))

    def test_folding_leaves_the_end_tags_in_sight(self):
        self.assertEqual([(each["startLine"], each["endLine"], each.get("kind")) for each in self.open(self.TEXT).ask("foldingRange")],
                         [(0, 12, None), (2, 11, None), (5, 7, None), (9, 10, "comment")])


if __name__ == "__main__":
    unittest.main()
