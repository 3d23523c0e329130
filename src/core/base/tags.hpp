#pragma once

#include <algorithm>
#include <string_view>

#include "core/base/text.hpp"

/// This header finds the parts of a tag in text that has not been parsed, in XML and SGML alike.
namespace oddsmith {

/// Returns whether a byte of UTF-8 can belong to a name. A colon parts two names.
constexpr bool is_name_byte(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// Returns the offset after the name, with its prefix, that starts at `at`.
constexpr std::size_t qualified_name_end(std::string_view text, std::size_t at) {
  while (at < text.size() && (is_name_byte(text[at]) || text[at] == ':')) ++at;
  return at;
}

/// Returns the name in the start tag or the end tag whose '<' is at `at`.
constexpr std::string_view tag_name(std::string_view text, std::size_t at) {
  const std::size_t start = at + (text.substr(at).starts_with("</") ? 2 : 1);
  return text.substr(start, qualified_name_end(text, start) - start);
}

/// Returns the offset of the '>' of the tag that starts at `at`, or npos.
constexpr std::size_t tag_end(std::string_view text, std::size_t at) {
  for (; at < text.size(); ++at) {
    if (text[at] == '>') return at;
    if (text[at] == '"' || text[at] == '\'')
      at = std::min(text.find(text[at], at + 1), text.size());
  }
  return std::string_view::npos;
}

}  // namespace oddsmith
