import unittest

from project import NS, ODD, ProjectTest, letter


class Completion(ProjectTest):
    def setUp(self):
        super().setUp()
        self.text = self.open("")

    def labels(self, body, header=""):
        return list(self.text.set(letter(body, header)).completions())

    def assert_completes(self, body, label, expected):
        self.assertEqual(self.text.set(letter(body)).completed(label), letter(expected))

    def test_only_what_is_allowed_here_is_offered_and_what_is_required_first(self):
        self.assertEqual(self.labels("<|"), ["div", "p", "head"])
        self.assertEqual(self.labels("<p/><|"), ["closer", "div", "p"])
        self.assertEqual(self.labels("<p>a <n| b</p>"), ["hi", "lb", "name"])
        self.assertEqual(self.labels("<p><name><|</name></p>"), [])

    def test_what_follows_counts_too(self):
        self.assertEqual(self.labels("<p/><|<p/>"), ["div", "p"])

    def test_errors_before_the_cursor_are_passed_over(self):
        self.assertEqual(self.labels('<bad/><p x="1" <p/><div>text<head/><|</div>'), ["div", "p"])
        self.assertEqual(self.labels("<bad><p><|</p></bad>"), ["hi", "lb", "name"])

    def test_an_element_comes_with_what_it_requires(self):
        self.assertEqual(self.text.set("<|").completed("TEI"),
                         f"<TEI {NS}>\n\t<teiHeader>\n\t\t${{1}}\n\t</teiHeader>\n\t<div>\n\t\t<p>${{2}}</p>\n\t</div>\n</TEI>")
        self.assert_completes("<p><h|</p>", "hi", '<p><hi rend="${1|bold,italic|}">${2}</hi></p>')
        self.assert_completes("<p><|></p>", "lb", "<p><lb/></p>")
        self.assert_completes("<p>a |</p>", "lb", "<p>a <lb/></p>")

    def test_an_editor_without_snippets_gets_plain_text(self):
        self.start(capabilities={})
        self.assertEqual(self.open(letter("\r\n  <|\r\n").replace(">\n", ">\r\n")).completed("div"),
                         letter("\r\n  <div>\r\n    <p></p>\r\n  </div>\r\n").replace(">\n", ">\r\n"))

    def test_a_new_name_reaches_the_end_tag(self):
        self.assert_completes("<p><na|me>a</name></p>", "hi", "<p><hi>a</hi></p>")

    def test_end_tags(self):
        self.assert_completes("<p><name>Anna</| went</p>", "name>", "<p><name>Anna</name> went</p>")
        self.assert_completes("<p><name>Anna<| went</p>", "/name>", "<p><name>Anna</name> went</p>")

    def test_what_follows_the_cursor_is_kept(self):
        self.assert_completes("<p>Hus<l|band</p>", "lb", "<p>Hus<lb/>band</p>")
        self.assert_completes("<p><name>a</|more words</p>", "name>", "<p><name>a</name>more words</p>")
        for typed in ["", "ty"]:
            self.assert_completes(f'<p><name {typed}|ref="#a"/></p>', "type", '<p><name type="${1}" ref="#a"/></p>')

    def test_it_goes_on_while_the_odd_is_broken(self):
        self.text.set(letter("<p><|</p>")).diagnostics()
        self.open(ODD.replace("<moduleRef", "<<moduleRef"), "letters.odd")
        self.assertEqual(list(self.text.completions()), ["hi", "lb", "name"])

    def test_attributes_that_are_not_there_yet(self):
        self.assertEqual(self.labels('<p><name n="1" | ref="#a"/></p>'), ["xml:id", "type"])
        self.assert_completes("<p><hi r| went</p>", "rend", '<p><hi rend="${1}" went</p>')
        self.assert_completes('<p><name r|f="a"/></p>', "ref", '<p><name ref="a"/></p>')

    def test_values_with_their_descriptions(self):
        items = self.text.set(letter('<p><hi rend="|')).completions()
        self.assertEqual([(label, item.get("documentation")) for label, item in items.items()], [("bold", "in heavy type"), ("italic", None)])
        self.assertEqual(self.labels('<p><name type="|"/></p>'), ["person"])
        self.assert_completes("<p/><closer>Y|</closer>", "Yours", "<p/><closer>Yours</closer>")

    def test_descriptions_are_in_the_language_of_the_project(self):
        self.assertEqual(self.text.set(letter("<|")).completions()["p"]["documentation"], "a paragraph")
        self.open(ODD.replace('ident="letters"', 'ident="letters" docLang="de"'), "letters.odd")
        self.assertEqual(self.text.completions()["p"]["documentation"], "ein Absatz")

    def test_pointers_come_with_a_line_of_their_target(self):
        self.write({"people.xml": letter('<p xml:id="p1">Bert <hi>B.</hi></p>').encode("utf-16")})
        items = self.text.set(letter('<p xml:id="anna">Anna &amp;\n Co</p><p xml:id="b"><name ref="#b #|"/></p>')).completions()
        self.assertEqual([(label, item["detail"]) for label, item in items.items()], [("#anna", "Anna & Co")])
        self.assertIn("../people.xml", self.labels('<p><name ref="|"/></p>'))
        self.assertEqual(self.labels('<p><name ref="../people.xml#|"/></p>'), ["../people.xml#p1"])
        prefix = '<prefixDef ident="psn" matchPattern="(.+)" replacementPattern="../people.xml#p$1"/>'
        self.assertEqual(self.labels('<p><name ref="psn:|"/></p>', prefix), ["psn:1"])

    def test_a_long_list_of_targets_is_narrowed_by_their_text(self):
        people = "".join(f'<p xml:id="p{number}">Person {number}</p>' for number in range(500)) + '<p xml:id="z">Zelda</p>'
        self.assertEqual(self.labels(people + '<p><name ref="#zel|"/></p>'), ["#z"])
        self.assertTrue(self.text.ask("completion")["isIncomplete"])

    def test_prose_and_comments_bring_no_list(self):
        self.assertEqual(self.labels("<p>wor|</p>"), [])
        self.assertEqual(self.labels("<p>a &|</p>"), [])
        self.assertEqual(self.labels("<p><!-- <| --></p>"), [])
        self.assertEqual(self.text.set(letter("<p>word |</p>")).completions(context={"triggerKind": 2, "triggerCharacter": " "}), {})

    def test_a_value_stays_text_in_a_snippet(self):
        self.open(ODD.replace('"italic"', '"$a,&quot;}"'), "letters.odd")
        self.assert_completes('<p><hi rend="|"/></p>', '$a,"}', '<p><hi rend="\\$a,&quot;\\}"/></p>')


if __name__ == "__main__":
    unittest.main()
