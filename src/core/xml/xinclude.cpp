#include "core/xml/xinclude.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::xml {

std::string_view trimmed_attribute_in(std::span<const Attribute> attributes,
                                      std::string_view qualified) {
  for (const auto& [name, value] : attributes) {
    if (name->qualified == qualified) return trim(value);
  }
  return {};
}

Inclusion::Inclusion(std::span<const Attribute> attributes)
    : href(trimmed_attribute_in(attributes, "href")),
      pointer(trimmed_attribute_in(attributes, "xpointer")),
      encoding(trimmed_attribute_in(attributes, "encoding")),
      is_text(trimmed_attribute_in(attributes, "parse") == "text") {
  const std::string_view parse = trimmed_attribute_in(attributes, "parse");
  if (!parse.empty() && parse != "xml" && !is_text)
    throw DiagnosticError(Code::bad_include, fmt::format("'{}' is not a value of parse", parse),
                          "it takes 'xml' or 'text'");
  if (href.empty() && pointer.empty() && !is_text)
    throw DiagnosticError(Code::bad_include, "this include names nothing", "give it an href");
  if (contains(href, '#'))
    throw DiagnosticError(Code::bad_include, "an href may not have a fragment",
                          "put what follows the '#' into xpointer=\"...\"");
  if (is_text && !pointer.empty())
    throw DiagnosticError(Code::bad_include, "an xpointer cannot select a part of plain text",
                          "remove either it or parse=\"text\"");
}

void check_child_of_include(const Name& child, bool has_fallback) {
  if (child.ns != ns::xinclude) return;
  if (child.local != "fallback")
    throw DiagnosticError(Code::bad_include,
                          fmt::format("<{}> cannot stand in an include", child.qualified),
                          "end the include before it, or put it into a fallback");
  if (has_fallback)
    throw DiagnosticError(Code::bad_include, "this include has a second fallback", "join the two");
}

DiagnosticError misplaced_fallback() {
  return {Code::bad_include, "this fallback stands in no include", "move it into one"};
}

bool allows_fallback(const DiagnosticError& error) {
  return is_unavailable(error) || error.code() == Code::bad_include;
}

SourceText load_text(ResourceLoader& loader, const std::string& uri, std::string_view encoding) {
  SourceText text = loader.load({.uri = uri});
  try {
    decode(text, encoding.empty() ? "UTF-8" : encoding);
    require_utf8(text);
  } catch (DiagnosticError& error) {
    error.set_hint(
        R"(save it as UTF-8, or name its encoding on the include, as in encoding="windows-1252")");
    throw;
  }
  return text;
}

}  // namespace oddsmith::xml
