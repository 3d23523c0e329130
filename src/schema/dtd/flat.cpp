#include "schema/dtd/flat.hpp"

#include <fmt/core.h>

#include <set>

#include "core/xml/escape.hpp"
#include "core/xml/prolog.hpp"
#include "schema/dtd/approximation_notes.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/iso_entities.hpp"

namespace oddsmith::dtd {
namespace {

std::string mark_for(Syntax syntax) {
  return fmt::format(" A flat DTD for {}, written by Oddsmith. ",
                     syntax == Syntax::xml ? "XML" : "SGML");
}

using Content = ElementDecl::Content;

void convert_content(ElementDecl& element, const Names& included,
                     ApproximationNotes& approximations) {
  if (!element.exclusions.empty())
    approximations.add(Code::lost_exclusion, "XML has no exclusions; they are dropped", element);
  if (!element.inclusions.empty())
    approximations.add(
        Code::lost_inclusion,
        "XML has no inclusions; they are written into each model that they can reach", element);
  element.inclusions.clear();
  element.exclusions.clear();
  if (element.content == Content::cdata || element.content == Content::rcdata) {
    approximations.add(
        Code::lost_cdata,
        "XML has no CDATA or RCDATA content; it is #PCDATA, in which markup must be escaped",
        element);
    element.content = Content::model;
    element.model = {ContentModel::Kind::text};
  }
  if (element.content != Content::model) return;
  auto [model, is_exact] = for_xml(with_inclusions(
      included.empty() ? element.model : expand_and_groups(element.model), included));
  if (!is_exact && has_text(model))
    approximations.add(Code::lost_mixed,
                       "XML cannot order or count the children among text; these allow more",
                       element);
  if (!is_exact && !has_text(model))
    approximations.add(Code::lost_order, "no deterministic model says the same; these allow more",
                       element);
  element.model = std::move(model);
}

std::string text_of(Identifier identifier, Syntax syntax, bool needs_system_id) {
  // In XML it is a URI.
  if (identifier.system_id && syntax == Syntax::xml)
    identifier.system_id = replace_all(replace_all(*identifier.system_id, "\\", "/"), " ", "%20");
  const std::string system =
      identifier.system_id || (syntax == Syntax::xml && (needs_system_id || !identifier.public_id))
          ? ' ' + quoted_literal(identifier.system_id.value_or(""))
          : "";
  return identifier.public_id ? "PUBLIC " + quoted_literal(*identifier.public_id) + system
                              : "SYSTEM" + system;
}

/// Broken at spaces, for people and for parsers with a limit on lines.
std::string wrapped(std::string_view text) {
  constexpr std::size_t width = 96;
  std::string result;
  std::size_t line = 0;
  for (const auto word : split_whitespace(text)) {
    const bool is_full = result.size() - line + word.size() >= width && word.size() > 1;
    if (is_full) line = result.size() + 1;
    result.append(is_full ? "\n    " : result.empty() ? "" : " ").append(word);
  }
  return result;
}

std::string text_of(const ElementDecl& element, Syntax syntax) {
  std::string text =
      fmt::format("<!ELEMENT {} {}{}", element.name,
                  syntax == Syntax::sgml ? omission_text(element) : "", content_text(element));
  if (!element.exclusions.empty()) text += " -(" + join(element.exclusions, " | ") + ')';
  if (!element.inclusions.empty()) text += " +(" + join(element.inclusions, " | ") + ')';
  text = wrapped(text + '>') + '\n';
  if (element.attributes.empty()) return text;
  text += "<!ATTLIST " + element.name;
  for (const auto& attribute : element.attributes) text += "\n    " + as_text(attribute, syntax);
  return text + ">\n";
}

}  // namespace

std::string sgml_definition(const Entity& entity) {
  constexpr std::array<std::string_view, 6> keywords{"",    "CDATA ", "SDATA ",
                                                     "PI ", "NDATA ", "SUBDOC"};
  const std::string keyword(keywords.at(static_cast<std::size_t>(entity.kind)));
  if (entity.text) return keyword + with_latin1_by_number(as_text_value(*entity.text));
  return std::string(
      trim(text_of(entity.identifier, Syntax::sgml, false) + ' ' + keyword + entity.notation));
}

std::string as_text(const Notation& notation, Syntax syntax) {
  return fmt::format("<!NOTATION {} {}>", notation.name,
                     text_of(notation.identifier, syntax, false));
}

std::map<std::string, Names> inclusions_in(const Dtd& dtd) {
  std::map<std::string, Names> included;
  std::vector<std::pair<const ElementDecl*, std::string>> pending;
  for (const ElementDecl& element : dtd.elements) {
    for (const auto& name : element.inclusions) pending.emplace_back(&element, name);
  }
  while (!pending.empty()) {
    const auto [element, name] = std::move(pending.back());
    pending.pop_back();
    const bool has_children =
        element->content == Content::model || element->content == Content::any;
    if (!has_children || contains(element->exclusions, name) ||
        contains(included[element->name], name))
      continue;
    Names& here = included[element->name];
    for (const auto& sibling : here) {
      pending.emplace_back(dtd.find(sibling), name);
      pending.emplace_back(dtd.find(name), sibling);
    }
    pending.emplace_back(dtd.find(name), name);
    here.insert(std::upper_bound(here.begin(), here.end(), name), name);
    for (const auto& child : names_in(element->model)) pending.emplace_back(dtd.find(child), name);
    for (const ElementDecl& any : element->content == Content::any ? std::span(dtd.elements)
                                                                   : std::span<const ElementDecl>())
      pending.emplace_back(&any, name);
  }
  return included;
}

std::string quoted_literal(std::string_view text) {
  return fmt::format("{0}{1}{0}", contains(text, '"') ? '\'' : '"', text);
}

std::string as_comment(std::string_view text) {
  const std::string safe = replace_all(replace_all(text, "--", "- -"), "--", "- -");
  return "<!--" + safe + (safe.ends_with('-') ? " -->" : "-->");
}

Dtd prune_undeclared(Dtd dtd, Diagnostics& diagnostics) {
  std::set<std::string> declared;
  for (const ElementDecl& element : dtd.elements) declared.insert(element.name);
  const auto is_absent = [&](const std::string& name) { return !declared.contains(name); };
  for (ElementDecl& element : dtd.elements) {
    std::erase_if(element.inclusions, is_absent);
    std::erase_if(element.exclusions, is_absent);
    if (element.content != Content::model) continue;
    auto [model, dropped] = prune(element.model, std::not_fn(is_absent));
    for (const auto& name : dropped) {
      diagnostics.add(
          {Code::required_element_dropped, element.at,
           fmt::format("'{}' requires '{}', which is not declared, so its content model loses it",
                       element.name, name),
           fmt::format("declare it, or leave '{}' out too", element.name)});
    }
    element.model = model.value_or(ContentModel{});
    if (!model) element.content = Content::empty;
  }
  return dtd;
}

bool make_xml(AttributeDef& attribute) {
  const AttributeDef before = attribute;
  if (is_one_of("NAME NUMBER NUTOKEN", attribute.type)) attribute.type = "NMTOKEN";
  if (is_one_of("NAMES NUMBERS NUTOKENS", attribute.type)) attribute.type = "NMTOKENS";
  if (attribute.default_kind == AttributeDef::Default::current ||
      attribute.default_kind == AttributeDef::Default::conref)
    attribute.default_kind = AttributeDef::Default::implied;
  return attribute == before;
}

Dtd to_xml_dtd(Dtd dtd, Diagnostics& diagnostics) {
  std::map<std::string, Names> included = inclusions_in(dtd);
  ApproximationNotes approximations;
  for (ElementDecl& element : dtd.elements) {
    const bool has_conref =
        std::any_of(element.attributes.begin(), element.attributes.end(),
                    [](auto& each) { return each.default_kind == AttributeDef::Default::conref; });
    if (has_conref && element.content == Content::model)
      element.model = group_model(Connector::sequence, {element.model}, optionally);
    convert_content(element, included[element.name], approximations);
    for (AttributeDef& attribute : element.attributes) {
      if (!make_xml(attribute))
        approximations.add(
            Code::lost_type,
            "XML has NMTOKEN for NAME, NUMBER and NUTOKEN, and #IMPLIED for #CURRENT and #CONREF",
            element);
    }
  }
  approximations.report(diagnostics);
  dtd.syntax = Syntax::xml;
  dtd.ignores_case = false;
  return dtd;
}

Dtd to_sgml_dtd(Dtd dtd, Diagnostics& diagnostics) {
  ApproximationNotes approximations;
  for (ElementDecl& element : dtd.elements) {
    if (element.content != Content::model ||
        (has_text(element.model) && dtd.syntax == Syntax::sgml) ||
        contains(as_text(element.model), '&'))
      continue;
    auto [model, is_exact] = for_xml(element.model);
    if (!is_exact)
      approximations.add(Code::lost_order, "no deterministic model says the same; these allow more",
                         element);
    element.model = std::move(model);
  }
  approximations.report(diagnostics);
  dtd.syntax = Syntax::sgml;
  return dtd;
}

std::string omission_text(const ElementDecl& element) {
  return fmt::format("{} {} ", element.may_omit_start ? 'O' : '-',
                     element.may_omit_end || element.content == Content::empty ? 'O' : '-');
}

std::string content_text(const ElementDecl& element) {
  constexpr std::array keywords{"", "ANY", "EMPTY", "CDATA", "RCDATA"};
  return element.content == Content::model ? as_text(element.model)
                                           : keywords.at(static_cast<std::size_t>(element.content));
}

std::string type_text(const AttributeDef& attribute) {
  if (attribute.values.empty()) return attribute.type;
  return attribute.type + (attribute.type.empty() ? "(" : " (") + join(attribute.values, " | ") +
         ')';
}

std::string default_text(const AttributeDef& attribute, Syntax syntax) {
  constexpr std::array keywords{"#REQUIRED", "#IMPLIED", "#CURRENT", "#CONREF", "", "#FIXED "};
  std::string text = keywords.at(static_cast<std::size_t>(attribute.default_kind));
  if (attribute.default_kind < AttributeDef::Default::value) return text;
  if (syntax == Syntax::sgml)
    return text + '"' +
           replace_all(replace_all(attribute.default_value, "&", "&#38;"), "\"", "&#34;") + '"';
  xml::escape_value(text += '"', attribute.default_value);
  return text + '"';
}

std::string as_text(const AttributeDef& attribute, Syntax syntax) {
  return fmt::format("{} {} {}", attribute.name, type_text(attribute),
                     default_text(attribute, syntax));
}

std::optional<std::string> xml_definition(const Entity& entity) {
  if (entity.kind == Entity::Kind::subdocument || entity.name == "#DEFAULT") return std::nullopt;
  if (!entity.text)
    return text_of(entity.identifier, Syntax::xml, true) +
           (entity.notation.empty() ? "" : " NDATA " + entity.notation);
  switch (entity.kind) {
    case Entity::Kind::cdata: return as_entity_value(*entity.text);
    case Entity::Kind::sdata:
      return as_entity_value(character_for(entity.name, *entity.text).value_or(*entity.text));
    case Entity::Kind::instruction: return as_text_value("<?" + *entity.text + "?>");
    default: return as_text_value(*entity.text);
  }
}

std::string as_text(const Dtd& dtd) {
  std::string text = as_comment(mark_for(dtd.syntax)) + '\n';
  for (const ElementDecl& element : dtd.elements) text += '\n' + text_of(element, dtd.syntax);
  std::string others;
  for (const Notation& notation : dtd.notations) others += as_text(notation, dtd.syntax) + '\n';
  for (const Entity& entity : dtd.entities) {
    const bool is_predefined =
        dtd.syntax == Syntax::xml && is_one_of("amp lt gt quot apos", entity.name);
    if (entity.is_parameter || !entity.is_effective || is_predefined) continue;
    const auto definition =
        dtd.syntax == Syntax::xml ? xml_definition(entity) : sgml_definition(entity);
    if (definition) others += fmt::format("<!ENTITY {} {}>\n", entity.name, *definition);
  }
  return others.empty() ? text : text + '\n' + others;
}

bool is_flat_dtd(std::string_view bytes) {
  const std::string comment = xml::opening_comment(bytes);
  return comment == trim(mark_for(Syntax::xml)) || comment == trim(mark_for(Syntax::sgml));
}

}  // namespace oddsmith::dtd
