#include "output/schema_writers/rnc_text.hpp"

#include <fmt/core.h>

#include "core/compact_syntax/lexer.hpp"
#include "output/schema_writers/sch.hpp"

namespace oddsmith::schema_writers::compact {
namespace {

/// The syntax reads \x{...} as a character anywhere, even in a comment.
std::string escaped(std::string_view text) {
  std::string result = replace_all(text, "\\x", "\\x{5C}x");
  return result.find_first_of("\r\n") == std::string::npos
             ? result
             : replace_all(replace_all(result, "\n", "\\x{A}"), "\r", "\\x{D}");
}

std::string qualified(const xml::Name& name, Prefixes& prefixes) {
  if (name.ns.empty()) return identifier(name.local);
  return fmt::format("{}:{}", prefixes.of(name.ns, name.prefix()).prefix, name.local);
}

}  // namespace

std::string literal(std::string_view text) {
  const std::string safe = escaped(text);
  if (!contains(text, '"')) return '"' + safe + '"';
  if (!contains(text, '\'')) return '\'' + safe + '\'';
  return '"' + replace_all(safe, "\"", R"(" ~ '"' ~ ")") + '"';
}

std::string identifier(std::string_view name) {
  return std::string(compact_syntax::is_keyword(name) ? "\\" : "").append(name);
}

std::string comment(std::string_view marker, std::string_view text) {
  constexpr std::size_t width = line_width - 16;
  const std::string safe = escaped(text);
  std::string result;
  for (std::string_view rest = safe; !rest.empty();) {
    auto end = rest.size() <= width ? rest.size() : rest.rfind(' ', width);
    if (end == std::string_view::npos) end = std::min(rest.find(' '), rest.size());
    result.append(marker).append(" ").append(rest.substr(0, end)).append("\n");
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return result;
}

std::string indented(std::string_view text, std::size_t spaces) {
  return replace_all(text, "\n", '\n' + std::string(spaces, ' '));
}

std::string annotation(const xml::Node& element, Prefixes& prefixes) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : element.attributes)
    parts.push_back(qualified(*name, prefixes) + " = " + literal(value));
  const bool holds_text = !holds_only_elements(element);
  for (const xml::Node& child : element.children()) {
    if (child.is_element()) parts.push_back(annotation(child, prefixes));
    if (child.kind != xml::Node::Kind::text || !holds_text) continue;
    // Schematron reads a run of white space in a message as one space.
    const std::string padded = element.is_in(ns::schematron)
                                   ? normalize_space(fmt::format("|{}|", child.text))
                                   : fmt::format("|{}|", child.text);
    parts.push_back(literal(std::string_view(padded).substr(1, padded.size() - 2)));
  }
  const std::string name = qualified(*element.name, prefixes);
  const std::string flat = join(parts, " ");
  if (flat.size() + name.size() < line_width - 16 && !contains(flat, '\n'))
    return fmt::format("{} [ {} ]", name, flat);
  return fmt::format("{} [\n  {}\n]", name, indented(join(parts, "\n")));
}

}  // namespace oddsmith::schema_writers::compact
