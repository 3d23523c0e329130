#include "core/diagnostics/codes.hpp"

#include <array>

namespace oddsmith {
namespace {

// After a change, remake the manual's page: oddsmith generate codes > docs/reference/codes.md
constexpr auto code_table = std::to_array<CodeInfo>({
    {Code::attribute_not_allowed, "attribute-not-allowed", CodeKind::error,
     "An element of a document has an attribute that the schema does not know, or does not allow "
     "there."},
    {Code::bad_base, "bad-base", CodeKind::error,
     "A DTD of TEI P4 has no base tag set, or it has several and none that combines them. Choose "
     "one, or add `mixed` or `general`."},
    {Code::bad_catalog, "bad-catalog", CodeKind::error,
     "A file that is given as a catalog is not an XML catalog."},
    {Code::bad_count, "bad-count", CodeKind::error,
     "A `minOccurs` or a `maxOccurs` is not a count, or the minimum is above the maximum."},
    {Code::bad_datatype, "bad-datatype", CodeKind::error,
     "A type is unknown, or it has a facet or a regular expression that XML Schema 1.0 does not "
     "allow."},
    {Code::bad_declaration, "bad-declaration", CodeKind::error,
     "A crystal of a classic Odd gives a declaration that is not correct SGML or XML."},
    {Code::bad_grammar, "bad-grammar", CodeKind::error,
     "RELAX NG is faulty, either inside the ODD or in a file of its own."},
    {Code::bad_include, "bad-include", CodeKind::error,
     "An XInclude is faulty, or it selects nothing and has no fallback."},
    {Code::bad_mapping, "bad-mapping", CodeKind::error,
     "A line in the file that `migrate --mapping` names is faulty."},
    {Code::bad_name, "bad-name", CodeKind::error,
     "A name is not an XML name, or cannot be the name of an output file."},
    {Code::bad_project, "bad-project", CodeKind::error,
     "`oddsmith.toml` is not TOML, has a key or a value that Oddsmith does not know, or names "
     "nothing that the command could work on."},
    {Code::bad_request, "bad-request", CodeKind::error,
     "The editor's server cannot understand what its page has sent."},
    {Code::bad_schema, "bad-schema", CodeKind::error,
     "The schema that is named has errors, or is in a language that this command does not read."},
    {Code::bad_sgml, "bad-sgml", CodeKind::error,
     "The SGML parser has found an error in a document or a DTD."},
    {Code::bad_source, "bad-source", CodeKind::error,
     "A name such as `tei:4.11.0` is faulty, or a file is not the kind of file that it is given "
     "as."},
    {Code::bad_value, "bad-value", CodeKind::error,
     "An attribute or an element has a value that its type or its list does not allow. This "
     "applies to documents, and to the attributes of ODD itself."},
    {Code::bad_xpath, "bad-xpath", CodeKind::error,
     "An expression in a constraint is not XPath. `check` finds this."},
    {Code::changed_by_migration, "changed-by-migration", CodeKind::error,
     "A migrated document does not have the text or the structure of its original. The files are "
     "still written, so that you can correct them."},
    {Code::conflict, "conflict", CodeKind::error,
     "The editor does not save, because that would overwrite a file which it has not read in this "
     "state."},
    {Code::cycle, "cycle", CodeKind::error,
     "Classes, macros, groups, entities, includes or sources lead back to themselves. Remove one "
     "of the links that the message lists."},
    {Code::download, "download", CodeKind::error,
     "A download has failed. The message gives the reason."},
    {Code::duplicate_id, "duplicate-id", CodeKind::error,
     "Two elements of a document, or two crystals of a classic Odd, have the same ID."},
    {Code::element_not_allowed, "element-not-allowed", CodeKind::error,
     "A document has an element that the schema does not know, or does not allow there."},
    {Code::encoding, "encoding", CodeKind::error,
     "A file is not in the encoding that it declares, or that encoding is unknown. Save it as "
     "UTF-8, or name its real encoding in the XML declaration."},
    {Code::illegal_pattern, "illegal-pattern", CodeKind::error,
     "The grammar would break a rule in section 7 of the RELAX NG specification, so validators "
     "would refuse it."},
    {Code::internal, "internal", CodeKind::error,
     "Oddsmith itself has failed. This is a bug, and not a mistake in your files."},
    {Code::limit, "limit", CodeKind::error,
     "The input is past one of Oddsmith's limits on size or depth, or the memory has run out."},
    {Code::missing_attribute, "missing-attribute", CodeKind::error,
     "An element lacks an attribute that it requires. This applies to documents, and to the "
     "elements of ODD itself."},
    {Code::missing_bar, "missing-bar", CodeKind::error,
     "The text of an `x.` entity in a P4 customisation does not end in a vertical bar."},
    {Code::missing_element, "missing-element", CodeKind::error,
     "An element of a document lacks a child that it requires, or a crystal of a classic Odd lacks "
     "a part."},
    {Code::no_route, "no-route", CodeKind::error,
     "The editor's server has nothing at the address that was asked for."},
    {Code::no_schema, "no-schema", CodeKind::error,
     "A document names no schema that can be used, or a DTD or a classic Odd declares no element."},
    {Code::no_schema_spec, "no-schema-spec", CodeKind::error,
     "The ODD has no `schemaSpec`, or none with the ident that was asked for."},
    {Code::no_source, "no-source", CodeKind::error,
     "A source such as `tei:4.11.0` is neither in a catalog nor in the cache, and cannot be "
     "downloaded. The hint says how to supply a copy."},
    {Code::not_inferred, "not-inferred", CodeKind::error,
     "`infer` has written nothing, because the documents use no element of the source, or because "
     "its ODD would make a valid document invalid."},
    {Code::not_p4, "not-p4", CodeKind::error,
     "`migrate` is given a file that is not TEI P3 or P4, and needs one that is."},
    {Code::not_suppressed, "not-suppressed", CodeKind::error,
     "A P4 customisation declares a TEI element again, but does not switch the TEI's declaration "
     "off with `IGNORE`."},
    {Code::not_valid, "not-valid", CodeKind::error,
     "An XML document or its DTD breaks one of XML's rules of validity that has no other code."},
    {Code::not_well_formed, "not-well-formed", CodeKind::error,
     "A file is not XML. It is read only up to this place."},
    {Code::outside_root, "outside-root", CodeKind::error, "`--root` forbids a file or a download."},
    {Code::refused, "refused", CodeKind::error,
     "The editor cannot make this change. The message says why."},
    {Code::stale, "stale", CodeKind::error,
     "The ODD has changed in another window of the editor, or on disk, since the page last showed "
     "it."},
    {Code::text_not_allowed, "text-not-allowed", CodeKind::error,
     "A document has text in a place where the schema allows none."},
    {Code::unexpected, "unexpected", CodeKind::error,
     "The verdict of `diff`, or the result of `check`, is not one of those that `--expect` names."},
    {Code::unknown_id, "unknown-id", CodeKind::error,
     "An attribute of the type IDREF names an ID that no element of the document has."},
    {Code::unreadable_file, "unreadable-file", CodeKind::error,
     "A file cannot be read. The message gives the reason."},
    {Code::unwritable_file, "unwritable-file", CodeKind::error,
     "A file cannot be written. The message gives the reason. Earlier files stay as they were."},
    {Code::usage, "usage", CodeKind::error, "The command line is wrong."},
    {Code::used_too_early, "used-too-early", CodeKind::error,
     "The DTD of a classic Odd uses an entity before it declares it."},
    {Code::added_again, "added-again", CodeKind::warning,
     "The ODD adds something that exists already, and the new declaration takes its place. To "
     "alter the old one, say `mode=\"change\"` or `mode=\"replace\"`."},
    {Code::ambiguous_model, "ambiguous-model", CodeKind::warning,
     "A content model of a DTD is not deterministic. In SGML this is an error. In XML it is "
     "accepted, and only a classic Odd gets the warning."},
    {Code::bad_example, "bad-example", CodeKind::warning,
     "The schema rejects one of the ODD's own examples. `check` finds this. If the example is "
     "incomplete on purpose, say `valid=\"feasible\"`."},
    {Code::bad_teiform, "bad-teiform", CodeKind::warning,
     "In a P4 customisation, a revised element does not have its TEI name as the default of "
     "`TEIform`, or that of a new element names no TEI element."},
    {Code::broken_pointer, "broken-pointer", CodeKind::warning,
     "A pointer such as `#id` or `persons.xml#id` leads to no element or to no file. `validate` "
     "finds this."},
    {Code::dead_constraint, "dead-constraint", CodeKind::warning,
     "A constraint uses a name that the ODD has changed, by `altIdent` or `ns`, and so it no "
     "longer applies. `check` also finds each rule whose context names an element that the schema "
     "does not have; it does not look into predicates."},
    {Code::dead_reference, "dead-reference", CodeKind::warning,
     "A manual cannot follow a pointer in the prose, cannot find what a `specDesc` names, or does "
     "not know the type of a `divGen`."},
    {Code::empty_list, "empty-list", CodeKind::warning,
     "A closed value list has no values, and so restricts nothing. A list in a content model that "
     "has no values gets this warning too."},
    {Code::faulty_schematron, "faulty-schematron", CodeKind::warning,
     "Schematron breaks a rule of its standard, for example by defining a variable twice. The "
     "constraints are still checked, but other processors may refuse them."},
    {Code::id_clash, "id-clash", CodeKind::warning,
     "The grammar is legal, but validators that check IDs refuse it, as Jing does without `-i`. A "
     "wildcard allows any value for an attribute that is an ID elsewhere."},
    {Code::ignored, "ignored", CodeKind::warning, "Something has no effect where it stands."},
    {Code::impossible_value, "impossible-value", CodeKind::warning,
     "A default, a listed value or a pattern cannot match as it seems to. `check` also finds each "
     "default that is not of its attribute's datatype."},
    {Code::incomplete_dtd, "incomplete-dtd", CodeKind::warning,
     "In a classic Odd, no fragment declares an entity that is used, or a file is missing. This is "
     "an error for any schema but the DTD."},
    {Code::memberships_lost, "memberships-lost", CodeKind::warning,
     "A `classes` with no `mode` takes a spec out of all its classes. To keep them, say "
     "`mode=\"change\"`."},
    {Code::missing_dtd, "missing-dtd", CodeKind::warning,
     "A document is validated against another schema without its DTD, because that is not "
     "available. The DTD might have given it default attributes."},
    {Code::missing_image, "missing-image", CodeKind::warning, "A manual cannot show an image."},
    {Code::name_clash, "name-clash", CodeKind::warning,
     "In a P4 customisation, a new or renamed element has the name of a TEI element, in any tag "
     "set. This is an error if both are declared."},
    {Code::no_description, "no-description", CodeKind::warning,
     "A new element has no `desc`. `check` finds this."},
    {Code::no_effect, "no-effect", CodeKind::warning,
     "A change is empty, repeats what the source says, or is made to a class or a macro that no "
     "element uses. `check` finds this. It also finds a description that is hidden by the source's "
     "own in the schema's language, and a closed list of a class that its members open again. "
     "`validate` gives it for a pattern in `oddsmith.toml` that matches no file."},
    {Code::no_start, "no-start", CodeKind::warning,
     "`start` names an element that the schema does not have, or no root can be made valid. If the "
     "schema is left with no root at all, this is an error."},
    {Code::not_conformant, "not-conformant", CodeKind::warning,
     "A customisation of P4 lets a document do without its header, its text, or a part that every "
     "header must have."},
    {Code::not_evaluated, "not-evaluated", CodeKind::warning,
     "A constraint is not checked. It is not in ISO Schematron, it uses something that is not "
     "supported, or it names a function or a variable that does not exist."},
    {Code::not_in_source, "not-in-source", CodeKind::warning,
     "The documents given to `infer` use an element or an attribute that the source does not have "
     "there."},
    {Code::not_inherited, "not-inherited", CodeKind::warning,
     "The ODD builds on another customisation, and a rule or a spec of that one is not in this "
     "schema."},
    {Code::nothing_to_alter, "nothing-to-alter", CodeKind::warning,
     "A change, a replacement or a deletion finds nothing to apply to."},
    {Code::pointers_not_followed, "pointers-not-followed", CodeKind::warning,
     "Pointers are not checked, because they lead into a file that cannot be read as XML or that "
     "lies outside `--root`, or because their `prefixDef` is faulty."},
    {Code::prefix_clash, "prefix-clash", CodeKind::warning,
     "The constraints give one prefix two meanings."},
    {Code::read_as, "read-as", CodeKind::warning,
     "The ODD has a small mistake whose meaning is plain, and it is built as it was meant."},
    {Code::required_element_dropped, "required-element-dropped", CodeKind::warning,
     "An element or a macro that another one requires is not in the schema, so the requirement is "
     "dropped."},
    {Code::schematron, "schematron", CodeKind::warning,
     "A document fails a Schematron constraint. This is an error, unless the role of the "
     "constraint makes it a warning or a note."},
    {Code::tei_namespace, "tei-namespace", CodeKind::warning,
     "A new element is in the TEI namespace, which the TEI reserves for its own. `check` finds "
     "this. Give the element a namespace with `ns`."},
    {Code::too_late, "too-late", CodeKind::warning,
     "A P4 customisation declares a parameter entity after the TEI has declared it. Only the first "
     "declaration counts."},
    {Code::undeclared_element, "undeclared-element", CodeKind::warning,
     "In a classic Odd, no fragment declares a `tagDoc`, or an element that a content model "
     "names."},
    {Code::undeclared_prefix, "undeclared-prefix", CodeKind::warning,
     "A prefix has no namespace. In a constraint this is a warning, and in a name that ODD itself "
     "reads it is an error."},
    {Code::unknown_attribute, "unknown-attribute", CodeKind::warning,
     "An element of ODD has an attribute that ODD does not define for it. The attribute is "
     "ignored."},
    {Code::unknown_element, "unknown-element", CodeKind::warning,
     "An element of ODD has a child that ODD does not allow there. The child is ignored."},
    {Code::unknown_group, "unknown-group", CodeKind::warning,
     "A `specGrpRef` leads to no `specGrp`."},
    {Code::unknown_module, "unknown-module", CodeKind::warning,
     "A `moduleRef` names a module that the source does not have."},
    {Code::unknown_name, "unknown-name", CodeKind::warning,
     "A list or a reference names something that the schema does not have. In a RELAX NG grammar, "
     "and for a pointer in a classic fragment, this is an error."},
    {Code::unreachable_element, "unreachable-element", CodeKind::warning,
     "No document can contain an element that the ODD adds. `check` also finds this for an element "
     "that the ODD selects by name, or changes."},
    {Code::unusable_element, "unusable-element", CodeKind::warning,
     "An element may stand in a document, but no content makes it valid. `check` also finds "
     "elements that require one another without end, or a value that cannot exist."},
    {Code::unused_group, "unused-group", CodeKind::warning,
     "No `schemaSpec` of the file leads to a `specGrp`. `check` finds this."},
    {Code::unused_spec, "unused-spec", CodeKind::warning,
     "Nothing uses a new class, macro or datatype. `check` finds this."},
    {Code::unused_xml_model, "unused-xml-model", CodeKind::warning,
     "An `xml-model` is not used. It is faulty or misplaced, it names XSD or a DTD, or it asks a "
     "grammar for constraints that the grammar lacks. One with a `group` "
     "applies only on request, and gets a note."},
    {Code::wrong_kind, "wrong-kind", CodeKind::warning,
     "A reference or a change names another kind of spec than its tag says. In a classic Odd, the "
     "type of a `claDecl` is not that of its class; a pointer in a fragment that leads to the "
     "wrong kind of thing is an error."},
    {Code::xml_declaration, "xml-declaration", CodeKind::warning,
     "The XML declaration is not at the very start of a file, or that of an entity is faulty. "
     "`validate` reports the same as `not-well-formed`."},
    {Code::alternative_file, "alternative-file", CodeKind::note,
     "A file of a classic Odd's DTD declares an element again, and so is left out as an "
     "alternative. `--spec` chooses the files."},
    {Code::default_source, "default-source", CodeKind::note,
     "A customisation of MEI names no source. The note says which release it is built on."},
    {Code::guessed_root, "guessed-root", CodeKind::note,
     "A DTD does not say what its root is, so `import` has guessed. `--start` chooses the root."},
    {Code::kept, "kept", CodeKind::note,
     "A file that Oddsmith did not write was in the way of an output. The note names the copy that "
     "was kept."},
    {Code::lost_attribute_ties, "lost-attribute-ties", CodeKind::note,
     "XSD and DTDs cannot say that attributes exclude or need one another, so these are optional."},
    {Code::lost_cdata, "lost-cdata", CodeKind::note,
     "The output has no `CDATA` or `RCDATA` content, so such elements hold text."},
    {Code::lost_count, "lost-count", CodeKind::note,
     "A DTD cannot state a large count, so the count has no upper bound."},
    {Code::lost_datatype, "lost-datatype", CodeKind::note,
     "XSD or a DTD cannot state a datatype or a facet, so more values are allowed."},
    {Code::lost_entity, "lost-entity", CodeKind::note,
     "The output cannot hold some general entities of a DTD. Documents must declare them, or use "
     "the characters."},
    {Code::lost_exclusion, "lost-exclusion", CodeKind::note,
     "The output cannot state an exclusion of SGML, so the exclusion is dropped."},
    {Code::lost_inclusion, "lost-inclusion", CodeKind::note,
     "The output cannot state an inclusion of SGML, so the included elements are written into "
     "content models."},
    {Code::lost_mixed, "lost-mixed", CodeKind::note,
     "An XML DTD cannot order or count the children that stand among text, so any order and number "
     "is allowed."},
    {Code::lost_namesakes, "lost-namesakes", CodeKind::note,
     "XSD and DTDs cannot tell several elements of one name apart, so one declaration allows what "
     "any of them allows."},
    {Code::lost_namespace, "lost-namespace", CodeKind::note,
     "An `xmlns` attribute of a DTD is not fixed, so the ODD takes its default, or no namespace."},
    {Code::lost_notation, "lost-notation", CodeKind::note,
     "ODD has no `NOTATION` attributes, so these have a closed list."},
    {Code::lost_omission, "lost-omission", CodeKind::note,
     "XML cannot omit tags, so a tag that the DTD lets documents omit is required."},
    {Code::lost_order, "lost-order", CodeKind::note,
     "The output cannot state the order of some children, because the model is not deterministic "
     "or is a large interleave. A wider model stands in its place."},
    {Code::lost_prefix, "lost-prefix", CodeKind::note,
     "A prefix in a DTD has no namespace, so the ODD gives it `urn:x-prefix:PREFIX`."},
    {Code::lost_root, "lost-root", CodeKind::note,
     "XSD and DTDs cannot say which elements may be the root, so any element may."},
    {Code::lost_shortref, "lost-shortref", CodeKind::note,
     "ODD has no short references, so documents must spell out the tags."},
    {Code::lost_text, "lost-text", CodeKind::note,
     "XSD and DTDs cannot allow text in certain places only, so it is allowed anywhere in the "
     "element."},
    {Code::lost_type, "lost-type", CodeKind::note,
     "The output has no such attribute type or default of SGML, as `#CURRENT` and `#CONREF`. A "
     "wider one stands in its place."},
    {Code::lost_wildcard, "lost-wildcard", CodeKind::note,
     "XSD or a DTD cannot state a wildcard exactly, so more elements or attributes are allowed."},
    {Code::missing_media, "missing-media", CodeKind::note,
     "Documents point to images or recordings that are not on this machine. These often lie "
     "elsewhere, so one note counts them all."},
    {Code::more_errors, "more-errors", CodeKind::note,
     "A document has more errors than `--max-errors` lets `validate` show."},
    {Code::more_warnings, "more-warnings", CodeKind::note,
     "Many warnings have one code and one cause, and the text shows only the first five. JSON has "
     "them all."},
    {Code::no_witness, "no-witness", CodeKind::note,
     "`diff` has found a difference, but cannot write a document that shows it."},
    {Code::not_cached, "not-cached", CodeKind::note,
     "The cache cannot be written, so a file will be downloaded again by the next run."},
    {Code::other_release, "other-release", CodeKind::note,
     "The file that was given to `source add` says that it is another release."},
    {Code::parts, "parts", CodeKind::note,
     "Some files of a folder are not whole documents. They were checked only as parts of this "
     "one."},
    {Code::schema_warnings, "schema-warnings", CodeKind::note,
     "The ODD that documents are validated against has warnings, which `build` shows. `validate "
     "--strict` does not fail on these, but `check --strict` does."},
    {Code::still_invalid, "still-invalid", CodeKind::note,
     "Some of the documents given to `infer` were not valid before, and are not valid against its "
     "ODD either."},
    {Code::unheeded_option, "unheeded-option", CodeKind::note,
     "An option has no effect. The ODD names a release, which overrules `--source`, or it has no "
     "description in the language of `--lang`."},
    {Code::approximation, "approximation", CodeKind::answer,
     "`migrate` names something that XML cannot say, and what stands in its place."},
    {Code::checked, "checked", CodeKind::answer,
     "`migrate` names a check that it has made of its result."},
    {Code::class_extended, "class-extended", CodeKind::answer,
     "`check` names a class to which a P4 customisation adds members."},
    {Code::constraint, "constraint", CodeKind::answer,
     "`diff` names a Schematron constraint that differs. These do not count for the verdict."},
    {Code::deleted, "deleted", CodeKind::answer,
     "`check` names an element that a P4 customisation deletes."},
    {Code::edit, "edit", CodeKind::answer,
     "`migrate` names a change of form, which does not change the meaning."},
    {Code::edited, "edited", CodeKind::answer,
     "`migrate --original` names what an edit to the original DTD allows or no longer allows."},
    {Code::explanation, "explanation", CodeKind::answer, "`explain` gives one line of its answer."},
    {Code::extension, "extension", CodeKind::answer,
     "`check` names something that the ODD adds in a namespace of its own."},
    {Code::gained, "gained", CodeKind::answer,
     "`diff` names something that only the new schema allows."},
    {Code::lost, "lost", CodeKind::answer,
     "`diff` names something that only the old schema allows."},
    {Code::needs_a_person, "needs-a-person", CodeKind::answer,
     "`migrate` names something that a person must look at."},
    {Code::added, "new", CodeKind::answer,
     "`check` or `migrate` names something that a P4 customisation adds."},
    {Code::perhaps_gained, "perhaps-gained", CodeKind::answer,
     "`diff` names something that perhaps only the new schema allows. It could not be decided."},
    {Code::perhaps_lost, "perhaps-lost", CodeKind::answer,
     "`diff` names something that perhaps only the old schema allows. It could not be decided."},
    {Code::perhaps_unclean, "perhaps-unclean", CodeKind::answer,
     "`check` names something that the ODD allows, and the source perhaps does not. It could not "
     "be decided."},
    {Code::renamed, "renamed", CodeKind::answer,
     "`check` or `diff` names an element or an attribute that has another name."},
    {Code::revised, "revised", CodeKind::answer,
     "`check` names an element or an entity that a P4 customisation declares again."},
    {Code::source, "source", CodeKind::answer, "`check` names a source that the ODD builds on."},
    {Code::standing, "standing", CodeKind::answer,
     "`check` says in one word whether a customisation conforms to its source, as `conformant` or "
     "`unclean`."},
    {Code::unclean, "unclean", CodeKind::answer,
     "`check` names something that the ODD allows and its source does not, in the source's own "
     "namespace."},
    {Code::verdict, "verdict", CodeKind::answer,
     "`diff` says in one word how the documents of the new schema compare with those of the old, "
     "as `same` or `narrower`."},
});

constexpr bool has_each_code_in_order() {
  for (std::size_t index = 0; index < code_table.size(); ++index) {
    if (code_table[index].code != static_cast<Code>(index)) return false;
  }
  return code_table.size() == static_cast<std::size_t>(Code::count);
}
static_assert(has_each_code_in_order(), "the table needs one row for each Code, in the same order");

}  // namespace

std::span<const CodeInfo> all_codes() { return code_table; }

const CodeInfo& info_for(Code code) { return code_table.at(static_cast<std::size_t>(code)); }

std::optional<Code> find_code(std::string_view name) {
  for (const CodeInfo& each : code_table) {
    if (each.name == name) return each.code;
  }
  return std::nullopt;
}

std::string_view name_of(Severity severity) {
  if (severity == Severity::error) return "error";
  return severity == Severity::warning ? "warning" : "note";
}

Severity default_severity(Code code) {
  const CodeKind kind = info_for(code).kind;
  if (kind == CodeKind::error) return Severity::error;
  return kind == CodeKind::warning ? Severity::warning : Severity::note;
}

std::optional<Code> find_warning_code(std::string_view name) {
  const std::optional<Code> code = find_code(name);
  return code && is_warning_code(*code) ? code : std::nullopt;
}

StringViews warning_code_names() {
  StringViews names;
  for (const CodeInfo& each : code_table) {
    if (each.kind == CodeKind::warning) names.push_back(each.name);
  }
  return names;
}

}  // namespace oddsmith
