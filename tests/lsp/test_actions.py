import unittest

from client import with_edits
from project import NS, ODD, ProjectTest, letter


class QuickFixes(ProjectTest):
    def test_each_mends_its_error(self):
        text = self.open("")
        for before, title, after in [
            ('<p><hi rend="b|ld">a</hi></p>', "Replace 'bld' with 'bold'", '<p><hi rend="bold">a</hi></p>'),
            ("<p><n|am>a</nam></p>", "Replace 'nam' with 'name'", "<p><name>a</name></p>"),
            ("<p><h|i>a</hi></p>", "Add @rend", '<p><hi rend="">a</hi></p>'),
            ("\n  <head/>\n|", "Add <p>", "\n  <head/>\n  <p></p>\n"),
            ("\n  <di|v/>\n", "Add <p>", "\n  <div>\n    <p></p>\n  </div>\n"),
            ("<clo|ser>Love</closer>", "Add <p> before it", "<p></p><closer>Love</closer>"),
            ("\n<p>Smith |& Co</p>", "Write '&' as &amp;", "\n<p>Smith &amp; Co</p>"),
            ("\n<|p>one\n<p>two</p>", "Add </p>", "\n<p>one</p>\n<p>two</p>"),
        ]:
            with self.subTest(title):
                self.assertEqual(text.set(letter(before)).after(title), letter(after))

    def test_a_value_is_allowed_in_the_odd_and_all_else_there_stays(self):
        saved = ODD.replace("\n", "\r\n")
        self.write({"letters.odd": saved})
        text = self.open(letter('<p><hi rend="gr|ün">a</hi></p>'))
        changed = with_edits(saved, text.actions()["Allow 'grün' in the ODD"]["edit"]["changes"][self.uri("letters.odd")])
        self.assertEqual(changed, saved.replace('"italic"/>', '"italic"/>\r\n          <valItem ident="grün"/>'))
        self.open(changed, "letters.odd")
        text.diagnostics(lambda found: not found)


class Wrapping(ProjectTest):
    def names(self, text, **context):
        return [action["data"]["name"] for action in text.actions(only=["refactor"], **context).values()]

    def test_the_element_must_be_valid_there_and_around_that(self):
        text = self.open(letter("<p>to |Anna |now</p>"))
        self.assertEqual(self.names(text), ["hi", "name"])
        self.assertEqual(text.after("Wrap in <name>"), letter("<p>to <name>Anna</name> now</p>"))
        self.assertEqual(self.names(text.set(letter("<p>|a<lb/>b|</p>"))), ["hi"])
        self.assertEqual(self.names(text.set(letter("|<p/><p/>|<p/>"))), ["div"])
        self.assertEqual(self.names(text.set(letter("<p/>|Love|"))), ["closer", "p"])
        self.assertEqual(self.names(text.set(letter("|<head/><p/>|<closer>Love</closer>"))), ["div"])

    def test_a_selection_across_tags_has_none(self):
        text = self.open("")
        for body in ["<p>|a</p><p>b|</p>", "<p>&a|mp;b|</p>", '<p n="|a|"/>', "<p>a||</p>"]:
            self.assertEqual(self.names(text.set(letter(body))), [])

    def test_they_come_only_when_someone_asks(self):
        self.assertEqual(self.names(self.open(letter("<p>|a|</p>")), triggerKind=2), [])


class InOdds(ProjectTest):
    def odd(self, specs):
        marked = f'<schemaSpec {NS} ident="a" start="TEI" source="source.xml">\n<moduleRef key="core"/>\n{specs}\n</schemaSpec>'
        self.text = self.text.set(marked) if hasattr(self, "text") else self.open(marked, "new.odd")
        return self.text

    def test_the_findings_of_check_come_with_their_fixes(self):
        text = self.odd('<moduleRef key="ve|rs"/>')
        self.assertEqual([marked for _, marked in text.marks()], ["vers"])
        self.assertIn('key="verse"', text.after("Replace 'vers' with 'verse'"))
        self.assertIn("vers", [marked for _, marked in self.odd('<elementSpec \n<moduleRef key="vers"/>').marks()])

    def test_names_are_completed(self):
        for specs, expected in [
            ('<moduleRef key="|', ["core", "verse"]),
            ('<moduleRef key="verse" include="|"/>', ["rhyme"]),
            ('<elementSpec ident="x"><classes><memberOf key="|"/>', ["model.phrase", "att.global"]),
            ('<elementSpec ident="x"><content><macroRef key="|"/></content></elementSpec>', ["macro.phrases"]),
            ('<dataRef key="|"/>', ["data.pointer"]),
            ('<classRef key="model.phrase" except="hi |"/>', ["name", "lb", "rhyme"]),
            ('<elementSpec ident="name" mode="change"><attList><attDef ident="|"/></attList></elementSpec>', ["xml:id", "n", "ref", "type"]),
            ('<elementSpec ident="name" mode="change"><attList><attDef ident="type" mode="change"><valList mode="change"><valItem ident="|', ["person"]),
        ]:
            with self.subTest(specs):
                self.assertCountEqual(self.odd(specs).completions(), expected)
        self.assertEqual(list(self.odd('<elementRef key="|"/>').completions())[-1], "rhyme")

    def test_names_are_described_and_lead_to_their_declarations(self):
        self.assertEqual(self.odd('<elementSpec ident="x"><content><elementRef key="rh|yme"/></content></elementSpec>').hover(),
                         "`rhyme` — element in verse, not in this schema\n\na rhyming word")
        text = self.odd('<elementSpec ident="p" mode="change"><attList><attDef ident="|n" mode="delete"/></attList></elementSpec>')
        self.assertEqual(text.hover(), "`n` — attribute of att.global\n\ngives a number")
        self.assertEqual(self.found_at(text.ask("definition"))[::2], ("source.xml", "n"))

    def test_the_vocabulary_of_odd_itself(self):
        self.assertEqual(list(self.odd('<elementSpec ident="x"><attList><|</attList></elementSpec>').completions()), ["attDef", "attList", "attRef"])
        self.assertEqual(list(self.odd('<elementSpec ident="x" mode="|"/>').completions()), ["add", "change", "replace", "delete"])
        self.assertIn("deletes an element", self.odd('<element|Spec ident="x"/>').hover())
        self.assertEqual([each["name"] for each in self.text.ask("documentSymbol")[0]["children"]], ["core", "x"])

    def test_an_odd_is_known_by_its_content_too(self):
        self.assertIn(("unknown-module", "cor"), self.open(ODD.replace('"core"', '"cor"'), "custom.xml").marks())


if __name__ == "__main__":
    unittest.main()
