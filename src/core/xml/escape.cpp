#include "core/xml/escape.hpp"

#include <array>
#include <charconv>
#include <cstdint>

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "core/xml/node.hpp"

namespace oddsmith::xml {
namespace {

enum class EscapeContext { text, attribute };

constexpr std::string_view reference_for(char c, EscapeContext context) {
  switch (c) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '\r': return "&#13;";
    case '"': return context == EscapeContext::attribute ? "&quot;" : "";
    case '\n': return context == EscapeContext::attribute ? "&#10;" : "";
    case '\t': return context == EscapeContext::attribute ? "&#9;" : "";
    // Included plain text can hold control characters, which XML cannot.
    default: return static_cast<unsigned char>(c) < 0x20 ? "\xEF\xBF\xBD" : "";
  }
}

/// These bytes stand for themselves in any context.
constexpr auto is_plain = [] {
  std::array<bool, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte)
    table.at(byte) = reference_for(static_cast<char>(byte), EscapeContext::attribute).empty();
  return table;
}();

void escape(std::string& out, std::string_view text, EscapeContext context) {
  std::size_t written = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (is_plain[static_cast<unsigned char>(text[i])]) continue;
    const std::string_view reference = reference_for(text[i], context);
    if (reference.empty()) continue;
    out.append(text.substr(written, i - written)).append(reference);
    written = i + 1;
  }
  out.append(text.substr(written));
}

}  // namespace

void escape_text(std::string& out, std::string_view text) {
  escape(out, text, EscapeContext::text);
}

void escape_value(std::string& out, std::string_view text) {
  escape(out, text, EscapeContext::attribute);
}

char32_t referenced_character(std::string_view name) {
  constexpr StringTable<char32_t, 5> predefined{
      {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
  if (!name.starts_with('#')) return lookup(predefined, name).value_or(0);
  const bool is_hexadecimal = name.starts_with("#x");
  name.remove_prefix(is_hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const char* end = name.data() + name.size();
  const bool is_number =
      std::from_chars(name.data(), end, code, is_hexadecimal ? 16 : 10).ptr == end;
  return is_number && is_character(code) ? code : 0;
}

std::string unescape(std::string_view text) {
  std::string result;
  for (auto at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    const std::string_view name = text.substr(at + 1, text.find(';', at) - at - 1);
    const char32_t code = referenced_character(name);
    const std::size_t end = std::min(at + name.size() + 2, text.size());
    result += text.substr(0, code == 0 ? end : at);
    if (code != 0) append_utf8(result, code);
    text.remove_prefix(end);
  }
  return result.append(text);
}

}  // namespace oddsmith::xml
