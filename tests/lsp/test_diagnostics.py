import unittest

from project import NS, ODD, SOURCE, XI, ProjectTest, letter


class Diagnostics(ProjectTest):
    def test_grammar_constraints_and_pointers_have_ranges(self):
        text = self.open(letter('<p>😀 <hi rend="bld">a</hi><hi rend="bold"/><name ref="#x"/><nam/></p>'))
        self.assertCountEqual(text.marks(), [("bad-value", 'rend="bld"'), ("schematron", "<hi"), ("broken-pointer", 'ref="#x"'),
                                             ("element-not-allowed", "<nam")])
        text.set(letter("<p/>"))
        self.assertEqual(text.marks(), [])

    def test_an_error_leads_to_its_cause_in_the_odd(self):
        [error] = self.open(letter('<p><hi rend="red">a</hi></p>')).diagnostics()
        self.assertEqual(self.found_at(error["relatedInformation"][0]["location"])[:2], ("letters.odd", '<valList type="closed" mode="add">'))

    def test_half_typed_markup_hides_nothing(self):
        text = self.open("")
        for typed in ["<", "<na", "<name ", '<name ref="', "<name>", "</na", "&", "<!-- ", '<name n=1/>', "<x:lb/>"]:
            with self.subTest(typed):
                text.set(letter(f'<p>a {typed} b</p>\n<p><hi rend="bld">a</hi><hi rend="bold"/></p>'))
                marks = text.marks()
                self.assertIn("not-well-formed", dict(marks))
                self.assertLessEqual({("bad-value", 'rend="bld"'), ("schematron", "<hi")}, set(marks))

    def test_an_unclosed_paragraph_ends_before_the_next(self):
        text = self.open(letter("<p>one\n<p>two</p>\n<p><nam/></p>"))
        self.assertEqual([each for each in text.marks() if each[0] != "not-well-formed"], [("element-not-allowed", "<nam")])

    def test_line_ends_marks_and_declared_encodings_change_nothing(self):
        clean = letter('<p>Grüße\n<hi rend="bld">a</hi></p>')
        text = self.open("")
        for variant in [clean.replace("\n", "\r\n"), clean.replace("\n", "\r"), "\ufeff" + clean.replace("\n", ""),
                        '<?xml version="1.0" encoding="ISO-8859-1"?>' + clean, '<?xml version="1.0" encoding="UTF-16"?>' + clean]:
            with self.subTest(variant):
                self.assertEqual(text.set(variant).marks(), [("bad-value", 'rend="bld"')])

    def test_the_schema_comes_from_an_instruction_or_a_doctype_too(self):
        self.write({"other/log.dtd": "<!ELEMENT log (entry*)><!ELEMENT entry EMPTY>"})
        by_model = self.open('<?xml-model href="../letters.odd"?>' + letter("<q/><p/>"), "other/a.xml")
        self.assertEqual(by_model.marks(), [("element-not-allowed", "<q")])
        by_doctype = self.open('<!DOCTYPE log SYSTEM "log.dtd">\n<log><entry/>|<q/></log>', "other/b.xml")
        self.assertEqual(dict(by_doctype.marks()).keys(), {"element-not-allowed"})
        self.assertEqual(list(by_doctype.completions()), ["entry"])
        told = {each["params"]["uri"]: each["params"] for each in self.client.notifications if each["method"] == "oddsmith/schemas"}
        self.assertEqual(told[by_model.uri]["schemas"], [{"name": "letters.odd", "uri": self.uri("letters.odd")}])
        self.assertTrue(told[by_doctype.uri]["hasDtd"])

    def test_a_text_with_no_schema_is_not_passed_in_silence(self):
        severities = lambda text: [(each["code"], each["severity"]) for each in text.diagnostics()]
        self.assertEqual(severities(self.open(letter("<p/>"), "a.xml")), [("no-schema", 1)])
        self.assertEqual(severities(self.open("<project><a></project>", "pom.xml"))[:2], [("no-schema", 4), ("not-well-formed", 1)])

    def test_an_unsaved_odd_counts_until_it_is_closed(self):
        text = self.open(letter('<p><hi rend="red">a</hi></p>'))
        self.assertEqual(len(text.marks()), 1)
        odd = self.open(ODD, "letters.odd")
        odd.set(ODD.replace('"italic"', '"red"'))
        text.marks(lambda found: not found)
        odd.set(ODD.replace('key="core"', 'key="cor"'))
        [error] = text.diagnostics(bool)
        self.assertEqual((error["code"], error["relatedInformation"][0]["location"]["uri"]), ("bad-schema", odd.uri))
        odd.close()
        text.marks(lambda found: [each["code"] for each in found] == ["bad-value"])
        self.assertEqual(self.client.published[odd.uri]["diagnostics"], [])

    def test_changes_on_disk_are_noticed_unasked(self):
        text = self.open(letter('<p><name ref="first.xml#a"/><lb/></p>'))
        self.assertEqual(dict(text.marks()).keys(), {"broken-pointer"})
        self.write({"texts/first.xml": letter('<p xml:id="a"/>')})
        text.marks(lambda found: not found)
        self.write({"source.xml": SOURCE.replace('"lb" module="core"', '"lb" module="verse"')})
        self.assertEqual(text.marks(bool), [("element-not-allowed", "<lb")])
        (self.folder / "oddsmith.toml").unlink()
        text.marks(lambda found: found[0]["code"] == "no-schema")

    def test_a_fault_of_the_project_file_is_shown_there(self):
        self.write({"oddsmith.toml": '[[schema]]\nfiel = "letters.odd"\n'})
        self.assertIn("oddsmith.toml has errors", self.open(letter("<p/>")).diagnostics()[0]["message"])
        self.client.wait_until(lambda: self.uri("oddsmith.toml") in self.client.published)
        self.assertIn("'file'", self.client.published[self.uri("oddsmith.toml")]["diagnostics"][0]["message"])

    def test_an_included_file_is_judged_in_its_place(self):
        whole = letter(f'<p xml:id="top"/><xi:include {XI} href="../parts/one.xml"/>')
        self.write({"texts/book.xml": whole, "parts/one.xml": f"<p {NS}/>"})
        part = self.open(f'<p {NS}><name ref="#top"/></p>', "parts/one.xml")
        self.assertEqual(part.marks(), [])
        self.assertEqual(part.set(f"<head {NS}/>").marks(), [("element-not-allowed", "<head")])
        self.assertEqual(list(part.set("<|").completions()), ["closer", "div", "p"])
        self.assertEqual(list(part.set(f'<p {NS}><name ref="#|"/></p>').completions()), ["#top"])

    def test_so_is_an_entity(self):
        self.write({"texts/book.xml": '<!DOCTYPE TEI [<!ENTITY one SYSTEM "one.ent">]>' + letter("&one;"), "texts/one.ent": ""})
        part = self.open("<p>a <|</p><p><nam/></p>", "texts/one.ent")
        self.assertIn(("element-not-allowed", "<nam"), part.marks())
        self.assertEqual(list(part.completions()), ["hi", "lb", "name"])

    def test_closing_clears_the_marks(self):
        text = self.open(letter(""))
        self.assertEqual(len(text.marks()), 1)
        text.close()
        self.client.wait_until(lambda: not self.client.published[text.uri]["diagnostics"])

    def test_the_options_of_validate_apply(self):
        self.start(["--offline", "--stdio", "--strict"])
        [error] = self.open(letter('<p><name ref="#x"/></p>')).diagnostics()
        self.assertEqual(error["severity"], 1)


if __name__ == "__main__":
    unittest.main()
