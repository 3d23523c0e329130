#include "legacy/classic/tag_set.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "legacy/classic/declarations.hpp"
#include "legacy/classic/implied_structure.hpp"
#include "legacy/dtd_import/unexpanded.hpp"

namespace oddsmith::classic {
namespace {

void check_name(const xml::ElementValue& parent, std::string_view tag, const std::string& name,
                Diagnostics& diagnostics) {
  const xml::ElementValue* part = parent.child(tag);
  if (part == nullptr) {
    diagnostics.add(
        {Code::missing_element, parent.at, fmt::format("this <{}> has no <{}>", parent.name, tag)});
  } else if (!xml::is_name(name) && name != "#DEFAULT") {
    diagnostics.add({Code::bad_name, part->at,
                     fmt::format("'{}' is not a name", normalize_space(name)),
                     "a name starts with a letter, and has no spaces"});
  }
}

/// What is copied into a declaration must not end it.
void check_part(const xml::ElementValue& part, std::string_view text, Diagnostics& diagnostics) {
  for (const dtd::Token& token : dtd::tokenize(std::string(text) + '\n')) {
    const bool is_open =
        (token.kind == dtd::Token::Kind::literal || token.kind == dtd::Token::Kind::comment) &&
        token.text.ends_with('\n');
    if (!is_open && !token.is('<') && !token.is('>') && !token.is('[') && !token.is(']')) continue;
    diagnostics.add(
        {Code::bad_declaration, part.at,
         is_open ? fmt::format("a quotation or a comment in this <{}> is not closed", part.name)
                 : fmt::format("'{}' has no place in this <{}>", token.text, part.name),
         "it holds just its own part of the declaration"});
    return;
  }
}

/// The declaration decides, so the prose that goes against it would mislead.
void check_agreement(const xml::ElementValue& definition, Diagnostics& diagnostics) {
  const std::string type = type_of(definition);
  const std::string fallback = default_of(definition);
  if (const std::string text = definition.text_of("default");
      text.starts_with('#') && !fallback.starts_with('#'))
    diagnostics.add(
        {Code::bad_value, definition.child("default")->at, fmt::format("'{}' is no keyword", text),
         did_you_mean(text, split_whitespace("#REQUIRED #IMPLIED #CURRENT #CONREF #FIXED"),
                      "put a value in quotes")});
  if (definition.trimmed_attribute("usage") == "req" && fallback == "#IMPLIED")
    diagnostics.add({Code::ignored, definition.at,
                     "the usage says that this is required, but the default is #IMPLIED"});
  const xml::ElementValue* list = definition.child("valList");
  if (list == nullptr || !type.starts_with('(') || contains(type, '%')) return;
  const dtd::Tokens allowed = dtd::tokenize(type);
  for (const xml::ElementValue* each : list->all("val")) {
    const std::string value = normalize_space(each->string_value());
    if (std::none_of(allowed.begin(), allowed.end(),
                     [&](auto& token) { return iequals(token.text, value); }))
      diagnostics.add({Code::impossible_value, each->at,
                       fmt::format("the dataType does not allow '{}'", value),
                       "it is " + normalize_space(type)});
  }
}

void check_attributes(const Crystal& crystal, Diagnostics& diagnostics) {
  std::map<std::string, SourceLocation> seen;
  for (const xml::ElementValue* each : crystal.own_attributes()) {
    const std::string name = each->text_of("attName");
    check_name(*each, "attName", name, diagnostics);
    check_agreement(*each, diagnostics);
    if (const xml::ElementValue* part = each->child("dataType valList"))
      check_part(*part, type_of(*each), diagnostics);
    if (const xml::ElementValue* part = each->child("default"))
      check_part(*part, default_of(*each), diagnostics);
    if (const auto [first, is_new] = seen.emplace(name, each->at); !is_new)
      diagnostics.add({Code::bad_declaration, each->at,
                       fmt::format("'{}' has the attribute '{}' twice", crystal.name, name), "",
                       first->second, "the first is here"});
  }
}

std::string_view name_tag_of(const Crystal& crystal) {
  if (crystal.is_element()) return "gi";
  return crystal.is_class() ? "class" : "entName";
}

void check_crystal(const Crystal& crystal, const Fragments& fragments, Diagnostics& diagnostics) {
  const xml::ElementValue& node = *crystal.node;
  check_name(node, name_tag_of(crystal), crystal.name, diagnostics);
  check_attributes(crystal, diagnostics);
  if (const xml::ElementValue* part = node.child("string"))
    check_part(*part, definition_of(crystal), diagnostics);
  if (!crystal.is_element()) return;
  if (const xml::ElementValue* part = node.child("attlDecl"))
    check_part(*part, body_of(*part), diagnostics);
  if (const xml::ElementValue* part = node.child("elemDecl");
      part != nullptr && !body_of(*part).empty()) {
    check_part(*part, body_of(*part), diagnostics);
  } else {
    diagnostics.add({Code::missing_element, node.at,
                     fmt::format("the tagDoc of '{}' gives no content model", crystal.name),
                     "add one, as in <elemDecl>- O (#PCDATA)</elemDecl>"});
  }
  if (!fragments.declares(crystal, Entry::Kind::element))
    diagnostics.add(
        {Code::undeclared_element, node.at,
         fmt::format("no fragment declares '{}', so it is in no schema", crystal.name),
         fmt::format(
             "put <tagDecl tagDoc='{}'> into a dtdFrag",
             node.trimmed_attribute("id").empty() ? crystal.name : node.trimmed_attribute("id"))});
}

/// An attlDecl only repeats what the attDefs and the classes say, if there are any.
void check_attribute_declaration(const Crystal& crystal, const TagSet& tags,
                                 Diagnostics& diagnostics) {
  const xml::ElementValue* part = crystal.node->child("attlDecl");
  if (part == nullptr || (crystal.own_attributes().empty() && crystal.classes.empty())) return;
  dtd_import::TokenCursor in(dtd::tokenize(body_of(*part)));
  while (in.peek().kind == dtd::Token::Kind::reference) in.take();
  for (std::string name = in.take().text; xml::is_name(name); name = in.take().text) {
    if (tags.crystals.attribute_of(crystal, name) == nullptr && name != "TEIform")
      diagnostics.add({Code::ignored, part->at,
                       fmt::format("'{}' has no attDef, and is not declared", name),
                       "give it one in the attList"});
    if (ascii_upper(in.peek().text) == "NOTATION") in.take();
    in.skip_part();
    if (ascii_upper(in.take().text) == "#FIXED") in.take();
  }
}

void check_request(const xml::ElementValue& request, const TagSet& tags, Diagnostics& diagnostics) {
  const Crystal* subject = tags.subject_of(request);
  const std::string_view tag = request.name == "adList" ? "classDoc" : "tagDoc";
  if (subject == nullptr) {
    diagnostics.add(
        tags.crystals.unresolved_reference(request, tag, request.trimmed_attribute(tag)));
    return;
  }
  std::vector<std::string> names;
  for (const xml::ElementValue* each : tags.crystals.attributes_of(*subject))
    names.push_back(each->text_of("attName"));
  for (const auto name : split_whitespace(request.trimmed_attribute("atts"))) {
    if (tags.crystals.attribute_of(*subject, name) != nullptr) continue;
    diagnostics.add({Code::dead_reference, request.at,
                     fmt::format("'{}' has no attribute '{}' to describe", subject->name, name),
                     did_you_mean(name, {names.begin(), names.end()})});
  }
}

void check_pointer(const xml::ElementValue& node, const TagSet& tags, Diagnostics& diagnostics) {
  if (node.name == "tagDesc" || node.name == "adList") check_request(node, tags, diagnostics);
  if (node.name == "peRef" && !xml::is_name(node.trimmed_attribute("n")))
    diagnostics.add({Code::bad_name, node.at, "this <peRef> names no entity",
                     "give the name alone, as in n='ISOlat1'"});
  for (const auto id : is_one_of("xref ptr ref cit.ref", node.name)
                           ? split_whitespace(node.trimmed_attribute("target"))
                           : StringViews{}) {
    if (tags.crystals.with_id(id) != nullptr) continue;
    Message message = tags.crystals.unresolved_reference(node, "element", id);
    message.code = Code::dead_reference;
    diagnostics.add(message);
  }
}

}  // namespace

TagSet::TagSet(Source read, const std::string& title, Diagnostics& diagnostics)
    : source{add_implied_structure(std::move(read.root), title), read.syntax,
             std::move(read.empty_elements)},
      crystals(source.root, diagnostics),
      fragments(source.root, crystals, diagnostics) {
  for (const Crystal& crystal : crystals.all()) {
    check_crystal(crystal, fragments, diagnostics);
    check_attribute_declaration(crystal, *this, diagnostics);
  }
  for_each_element(source.root,
                   [&](const xml::ElementValue& node) { check_pointer(node, *this, diagnostics); });
}

const Crystal* TagSet::subject_of(const xml::ElementValue& request) const {
  const std::string_view tag = request.name == "adList" ? "classDoc" : "tagDoc";
  return crystals.find(tag, request.trimmed_attribute(tag));
}

std::vector<const xml::ElementValue*> TagSet::attributes_for(
    const xml::ElementValue& request) const {
  const Crystal* subject = subject_of(request);
  std::vector<const xml::ElementValue*> found;
  if (subject == nullptr) return found;
  if (subject->is_class() && request.trimmed_attribute("atts").empty())
    return crystals.attributes_of(*subject);
  for (const auto name : split_whitespace(request.trimmed_attribute("atts"))) {
    if (const xml::ElementValue* each = crystals.attribute_of(*subject, name))
      found.push_back(each);
  }
  return found;
}

}  // namespace oddsmith::classic
