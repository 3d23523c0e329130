#include "schema/dtd/print.hpp"

#include <fmt/core.h>

#include <array>

#include "core/xml/escape.hpp"
#include "core/xml/prolog.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/escape.hpp"
#include "schema/dtd/iso_entities.hpp"
#include "schema/dtd/layout.hpp"

namespace oddsmith::dtd {
namespace {

std::string mark_for(Syntax syntax) {
  return fmt::format(" A flat DTD for {}, written by Oddsmith. ",
                     syntax == Syntax::xml ? "XML" : "SGML");
}

std::string text_of(Identifier identifier, Syntax syntax, bool needs_system_id) {
  // In XML it is a URI.
  if (identifier.system_id && syntax == Syntax::xml)
    identifier.system_id = replace_all(replace_all(*identifier.system_id, "\\", "/"), " ", "%20");
  if (identifier.system_id && syntax == Syntax::xml && needs_system_id)
    identifier.system_id = replace_all(*identifier.system_id, "#", "%23");
  const std::string system =
      identifier.system_id || (syntax == Syntax::xml && (needs_system_id || !identifier.public_id))
          ? ' ' + quoted_literal(identifier.system_id.value_or(""))
          : "";
  return identifier.public_id ? "PUBLIC " + quoted_literal(*identifier.public_id) + system
                              : "SYSTEM" + system;
}

std::string text_of(const ElementDecl& element, Syntax syntax) {
  std::string text =
      fmt::format("<!ELEMENT {} {}{}", element.name,
                  syntax == Syntax::sgml ? omission_text(element) : "", content_text(element));
  if (!element.exclusions.empty()) text += " -(" + join(element.exclusions, " | ") + ')';
  if (!element.inclusions.empty()) text += " +(" + join(element.inclusions, " | ") + ')';
  text = fill_lines(text + '>') + '\n';
  if (element.attributes.empty()) return text;
  std::vector<std::string> definitions;
  definitions.reserve(element.attributes.size());
  for (const auto& attribute : element.attributes)
    definitions.push_back(as_text(attribute, syntax));
  return text + format_attlist(element.name, definitions, 4);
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

std::string omission_text(const ElementDecl& element) {
  return fmt::format(
      "{} {} ", element.may_omit_start ? 'O' : '-',
      element.may_omit_end || element.content == ElementDecl::Content::empty ? 'O' : '-');
}

std::string content_text(const ElementDecl& element) {
  constexpr std::array keywords{"", "ANY", "EMPTY", "CDATA", "RCDATA"};
  return element.content == ElementDecl::Content::model
             ? as_text(element.model)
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

std::string general_entities_of(const Dtd& dtd) {
  std::string text;
  for (const Entity& entity : dtd.entities) {
    const bool is_predefined = dtd.syntax == Syntax::xml && is_predefined_entity(entity.name);
    if (entity.is_parameter || !entity.is_effective || is_predefined) continue;
    const auto definition =
        dtd.syntax == Syntax::xml ? xml_definition(entity) : sgml_definition(entity);
    if (definition) text += fmt::format("<!ENTITY {} {}>\n", entity.name, *definition);
  }
  return text;
}

std::string as_text(const Dtd& dtd) {
  std::string text = as_comment(mark_for(dtd.syntax)) + '\n';
  for (const ElementDecl& element : dtd.elements) text += '\n' + text_of(element, dtd.syntax);
  std::string others;
  for (const Notation& notation : dtd.notations) others += as_text(notation, dtd.syntax) + '\n';
  others += general_entities_of(dtd);
  return others.empty() ? text : text + '\n' + others;
}

bool is_flat_dtd(std::string_view bytes) {
  const std::string comment = xml::opening_comment(bytes);
  return comment == trim(mark_for(Syntax::xml)) || comment == trim(mark_for(Syntax::sgml));
}

}  // namespace oddsmith::dtd
