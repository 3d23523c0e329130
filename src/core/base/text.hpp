#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// This header has small functions on text, which is UTF-8 throughout the program.
namespace oddsmith {

using StringViews = std::vector<std::string_view>;

constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_utf8_continuation(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// Returns the pieces between runs of white space.
StringViews split_whitespace(std::string_view text);

/// Returns the pieces between the separators, empty ones too.
std::vector<std::string> split_at(std::string_view text, char separator);

/// Returns whether `list`, which has single spaces between its words, has this word.
bool is_one_of(std::string_view list, std::string_view word);

/// Returns the text trimmed, with each run of white space as one space.
std::string normalize_space(std::string_view text);

/// Returns whether a tag has the form of "en" or "de-AT", whether or not there is such a language.
bool is_language_tag(std::string_view tag);

std::string ascii_lower(std::string_view text);
std::string ascii_upper(std::string_view text);

/// Compares without regard to the case of ASCII letters.
bool iequals(std::string_view a, std::string_view b);

/// Returns how many bytes two texts share at the start, and how many of the rest at the end.
std::pair<std::size_t, std::size_t> shared_ends(std::string_view a, std::string_view b);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Removes the first character from well-formed UTF-8 text and returns it.
char32_t pop_code_point(std::string_view& text);
void append_utf8(std::string& text, char32_t character);
std::size_t count_characters(std::string_view text);
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view characters);

/// Puts a space for each control character, so that text from a file cannot drive a terminal.
std::string sanitize_for_terminal(std::string_view text);

/// Returns "1 error" or "2 errors".
std::string pluralize(std::size_t count, std::string_view noun);

template <class Range>
std::string join(const Range& items, std::string_view separator) {
  std::string result;
  std::string_view before;
  for (const auto& item : items) {
    result.append(before).append(item);
    before = separator;
  }
  return result;
}

template <class Range, class Item>
bool contains(const Range& items, const Item& item) {
  return std::find(std::begin(items), std::end(items), item) != std::end(items);
}

/// Returns "'a', 'b' or 'c'". A long list ends in a count of the rest.
std::string quoted_list(const StringViews& items, std::string_view conjunction);

}  // namespace oddsmith
