#include "schema/dtd/iso_entities.hpp"

#include <fmt/core.h>

#include <charconv>

#include "core/base/text.hpp"

namespace oddsmith::dtd {

std::optional<std::string> character_for(std::string_view name, std::string_view text) {
  if (count_characters(text) == 1 && static_cast<unsigned char>(text.front()) >= 0x80)
    return std::string(text);
  // Projects gave names such as "par" and "and" meanings of their own, so the name alone says
  // nothing.
  if (text.size() < 3 || !text.starts_with('[') || !text.ends_with(']')) return std::nullopt;
  const std::string_view key = trim(text.substr(1, text.size() - 2));
  const auto at = iso_characters.find(fmt::format(" {}=", key));
  if (at == std::string_view::npos || (key != name && !text.ends_with(" ]"))) return std::nullopt;
  unsigned code = 0;
  std::from_chars(&iso_characters[at + key.size() + 2],
                  iso_characters.data() + iso_characters.size(), code, 16);
  std::string character;
  append_utf8(character, code);
  return character;
}

std::string iso_declarations() {
  std::string text;
  for (const auto entry : split_whitespace(iso_characters))
    text += fmt::format("<!ENTITY {0} SDATA '[{0}]'>\n", entry.substr(0, entry.find('=')));
  return text;
}

std::string with_latin1_by_number(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    c >= 0x80 && c <= 0xFF ? void(result += fmt::format("&#{};", static_cast<unsigned>(c)))
                           : append_utf8(result, c);
  }
  return result;
}

std::string as_text_value(std::string_view text) {
  const auto is_in_name = [](char c) {
    return is_letter(c) || is_digit(c) || contains(std::string_view(".-_:"), c) ||
           static_cast<unsigned char>(c) >= 0x80;
  };
  std::string value;
  for (auto at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    value += text.substr(0, at);
    text.remove_prefix(at + 1);
    // SGML takes an ampersand for itself unless a name follows, and needs no semicolon after that.
    const bool is_numeric = text.starts_with('#');
    const auto length =
        std::find_if_not(text.begin() + (is_numeric ? 1 : 0), text.end(), is_in_name) -
        text.begin();
    if (length <= (is_numeric ? 1 : 0) || is_digit(text.front()) ||
        contains(std::string_view(".-"), text.front())) {
      value += "&#38;#38;";
      continue;
    }
    value.append(is_numeric ? "&#38;" : "&")
        .append(text.substr(0, static_cast<std::size_t>(length))) += ';';
    text.remove_prefix(static_cast<std::size_t>(length));
    if (text.starts_with(';')) text.remove_prefix(1);
  }
  return '"' + replace_all(replace_all(value.append(text), "%", "&#37;"), "\"", "&#34;") + '"';
}

std::string as_entity_value(std::string_view text) {
  std::string value = "\"";
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    // The value is read twice: where it is declared, and where it is used.
    if (c == '&' || c == '<') {
      value += fmt::format("&#38;#{};", static_cast<unsigned>(c));
    } else if (c == '%' || c == '"' || c > '~') {
      value += fmt::format("&#x{:X};", static_cast<unsigned>(c));
    } else {
      value += static_cast<char>(c);
    }
  }
  return value + '"';
}

}  // namespace oddsmith::dtd
