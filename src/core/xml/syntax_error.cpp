#include "core/xml/syntax_error.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/sax_handler.hpp"

namespace oddsmith::xml {
namespace {

struct ErrorText {
  std::string message;
  std::string hint;
  bool is_about_open_element = false;
};

std::string_view text_of(const char* text) { return text == nullptr ? "" : text; }

ErrorText not_xml(std::string_view bytes) {
  if (trim(bytes).empty()) return {"the file is empty"};
  if (bytes.starts_with("PK") || bytes.starts_with("\x1F\x8B")) {
    return {"this is a compressed file, not XML", "unpack it first"};
  }
  return {"this is not XML", "an XML file starts with '<'"};
}

ErrorText reword(const xmlError& error, SourceLocation at, const OpenElement* open) {
  const bool at_end = at.text->bytes.find_first_not_of(" \t\r\n", at.offset) == std::string::npos;
  const auto still_open = [&] {
    return fmt::format("<{}> was opened on line {}", open->name->qualified,
                       to_place(tag_start(open->tag_end)).line);
  };
  if (error.code == XML_ERR_DOCUMENT_EMPTY) return not_xml(at.text->bytes);
  if (error.code == XML_ERR_TAG_NAME_MISMATCH && open != nullptr) {
    return {
        fmt::format("</{}> stands where </{}> is due", text_of(error.str2), text_of(error.str1)),
        still_open(), true};
  }
  if (at_end && open != nullptr) return {"the file ends too early", still_open(), true};
  switch (error.code) {
    case XML_ERR_UNDECLARED_ENTITY:
    case XML_WAR_UNDECLARED_ENTITY:
      return {fmt::format("entity '{}' is not declared", text_of(error.str1)),
              "write the character itself, or declare the entity in the DOCTYPE"};
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
      return {"'&' starts an entity reference, but no ';' ends it", "write a plain '&' as &amp;"};
    case XML_ERR_NAME_REQUIRED:
      return {"a name is due here", "in text, write '&' as &amp; and '<' as &lt;"};
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
      return {"an attribute's value must stand in straight quotes",
              "write name=\"value\"; a word processor may have curled them"};
    case XML_ERR_ATTRIBUTE_REDEFINED:
      return {fmt::format("the attribute '{}' stands twice in this tag",
                          text_of(error.str2 != nullptr ? error.str2 : error.str1))};
    case XML_ERR_LT_IN_ATTRIBUTE:
      return {"'<' stands in an attribute value", "write it as &lt;, or add the missing quote"};
    case XML_NS_ERR_UNDEFINED_NAMESPACE:
      return {fmt::format("the prefix '{}' is not declared", text_of(error.str1)),
              fmt::format("add xmlns:{}=\"...\" to the root element", text_of(error.str1))};
    default: return {normalize_space(text_of(error.message))};
  }
}

}  // namespace

bool is_fatal(const xmlError& error) {
  if (error.code == XML_WAR_UNDECLARED_ENTITY) return true;
  // A DTD's validity constraints have no bearing on whether a document is well-formed.
  if (error.domain == XML_FROM_VALID || error.domain == XML_FROM_DTD) return false;
  if (error.code == XML_WAR_NS_URI) return false;
  return error.level >= XML_ERR_ERROR;
}

DiagnosticError external_entity_in_attribute(std::string_view name, SourceLocation at) {
  return {at, Code::not_well_formed,
          fmt::format("the external entity '{}' cannot stand in an attribute value", name),
          "declare its text in the DOCTYPE itself"};
}

void throw_syntax_error(const xmlError& error, SourceLocation at, const OpenElement* open_element) {
#if LIBXML_VERSION >= 21300
  if (error.code == XML_ERR_RESOURCE_LIMIT)
    throw DiagnosticError(at, Code::limit,
                          "elements or entities are nested deeper than libxml2 allows");
#endif
  if (error.code == XML_ERR_ENTITY_IS_EXTERNAL)
    throw external_entity_in_attribute(text_of(error.str1), at);
  // A wrong encoding shows up as any of a dozen errors.
  if (error.code != XML_ERR_DOCUMENT_EMPTY) require_utf8(*at.text);
  auto [message, hint, is_about_open_element] = reword(error, at, open_element);
  if (is_about_open_element)
    throw UnclosedElement(at, Code::not_well_formed, message, std::move(hint));
  throw DiagnosticError(at, Code::not_well_formed, message, std::move(hint));
}

}  // namespace oddsmith::xml
