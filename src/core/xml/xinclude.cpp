#include "core/xml/xinclude.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/xpointer.hpp"

namespace oddsmith::xml {
namespace {

std::optional<DiagnosticError> check_attributes(const Inclusion& inclusion,
                                                std::string_view parse) {
  const bool is_text = inclusion.kind == Inclusion::Kind::text;
  if (!parse.empty() && parse != "xml" && !is_text)
    return DiagnosticError(Code::bad_include, fmt::format("'{}' is not a value of parse", parse),
                           "it takes 'xml' or 'text'");
  if (inclusion.href.empty() && inclusion.kind == Inclusion::Kind::document)
    return DiagnosticError(Code::bad_include, "this include names nothing", "give it an href");
  if (contains(inclusion.href, '#'))
    return DiagnosticError(Code::bad_include, "an href may not have a fragment",
                           "put what follows the '#' into xpointer=\"...\"");
  if (is_text && !inclusion.pointer.empty())
    return DiagnosticError(Code::bad_include, "an xpointer cannot select a part of plain text",
                           "remove either it or parse=\"text\"");
  return std::nullopt;
}

}  // namespace

std::string_view trimmed_attribute_in(std::span<const Attribute> attributes,
                                      std::string_view qualified) {
  for (const auto& [name, value] : attributes) {
    if (name->qualified == qualified) return trim(value);
  }
  return {};
}

bool is_include(const Name& element) {
  return element.local == "include" && element.ns == ns::xinclude;
}

bool is_fallback(const Name& element) {
  return element.local == "fallback" && element.ns == ns::xinclude;
}

std::optional<Inclusion> read_inclusion(std::span<const Attribute> attributes,
                                        const IncludeErrorHandler& report) {
  Inclusion inclusion{.kind = Inclusion::Kind::document,
                      .href = trimmed_attribute_in(attributes, "href"),
                      .pointer = trimmed_attribute_in(attributes, "xpointer"),
                      .encoding = trimmed_attribute_in(attributes, "encoding")};
  const std::string_view parse = trimmed_attribute_in(attributes, "parse");
  if (parse == "text") {
    inclusion.kind = Inclusion::Kind::text;
  } else if (!inclusion.pointer.empty()) {
    inclusion.kind = Inclusion::Kind::selection;
  }
  if (const auto error = check_attributes(inclusion, parse)) {
    report(*error);
    return std::nullopt;
  }
  return inclusion;
}

std::string target_uri(const Inclusion& inclusion, const SourceText& own_file,
                       const std::function<std::string(std::string_view)>& resolve) {
  return inclusion.href.empty() ? own_file.uri : resolve(inclusion.href);
}

std::vector<const Node*> select_included(const Inclusion& inclusion, const Node& document,
                                         SourceLocation at) {
  std::vector<const Node*> nodes = select(document, inclusion.pointer);
  if (nodes.empty())
    throw DiagnosticError(
        at, Code::bad_include,
        fmt::format("'{}' selects nothing in '{}'", inclusion.pointer, document.source->name));
  return nodes;
}

bool check_child_of_include(const Name& child, bool has_fallback,
                            const IncludeErrorHandler& report) {
  if (child.ns != ns::xinclude) return false;
  if (!is_fallback(child)) {
    report({Code::bad_include, fmt::format("<{}> cannot stand in an include", child.qualified),
            "end the include before it, or put it into a fallback"});
    return false;
  }
  if (has_fallback)
    report({Code::bad_include, "this include has a second fallback", "join the two"});
  return !has_fallback;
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
