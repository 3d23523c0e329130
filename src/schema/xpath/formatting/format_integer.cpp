#include "schema/xpath/formatting/format_integer.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "schema/xpath/error.hpp"
#include "schema/xpath/formatting/digit_pattern.hpp"
#include "schema/xpath/formatting/english.hpp"
#include "schema/xpath/regex.hpp"

namespace oddsmith::xpath {
namespace {

std::string in_roman_numerals(std::int64_t number) {
  constexpr StringTable<int, 13> numerals{{{"m", 1000},
                                           {"cm", 900},
                                           {"d", 500},
                                           {"cd", 400},
                                           {"c", 100},
                                           {"xc", 90},
                                           {"l", 50},
                                           {"xl", 40},
                                           {"x", 10},
                                           {"ix", 9},
                                           {"v", 5},
                                           {"iv", 4},
                                           {"i", 1}}};
  std::string text;
  for (const auto& [letters, value] : numerals) {
    for (; number >= value; number -= value) text += letters;
  }
  return text;
}

std::string in_letters(std::int64_t number) {
  std::string text;
  for (; number > 0; number = (number - 1) / 26)
    text.insert(text.begin(), static_cast<char>('a' + (number - 1) % 26));
  return text;
}

/// The result is empty if the token has no way to write this number.
std::string in_lower_case(std::int64_t number, const Numbering& numbering,
                          std::string_view language) {
  constexpr std::int64_t roman_limit = 10'000;
  const std::string& token = numbering.token;
  if (is_one_of("a A", token)) return in_letters(number);
  if (is_one_of("i I", token)) return number < roman_limit ? in_roman_numerals(number) : "";
  if (!is_one_of("w W Ww", token)) return "";
  english::require(language);
  return numbering.is_ordinal ? english::ordinal(number) : english::cardinal(number);
}

}  // namespace

Numbering parse_numbering(std::string_view picture) {
  const std::size_t semicolon = std::min(picture.rfind(';'), picture.size());
  const std::string_view modifier = picture.substr(std::min(semicolon + 1, picture.size()));
  if (semicolon == 0 ||
      (!modifier.empty() && Regex(R"(^([co](\(.+\))?)?[at]?$)", "").search(modifier).empty()))
    throw_bad_picture(decode_utf8(picture), "it is written as in '001', 'I' or 'w;o'");
  return {std::string(picture.substr(0, semicolon)), modifier.starts_with('o')};
}

std::string format_integer(const Integer& value, const Numbering& numbering,
                           std::string_view language) {
  if (value.is_negative()) return '-' + format_integer(-value, numbering, language);
  const std::u32string token = decode_utf8(numbering.token);
  if (!has_digit(token) && value < Integer::power_of_ten(18)) {
    std::string text = in_lower_case(value.to_int64(), numbering, language);
    if (numbering.token == "Ww") return english::in_title_case(std::move(text));
    if (!text.empty()) return is_one_of("A I W", numbering.token) ? ascii_upper(text) : text;
  }
  // The standard makes "1" stand in for a token that a processor does not have.
  std::string text =
      encode_utf8(parse_digit_pattern(has_digit(token) ? token : U"1").format(value.to_string()));
  if (!numbering.is_ordinal) return text;
  english::require(language);
  return text.append(english::ordinal_suffix((value % 100).to_int64()));
}

}  // namespace oddsmith::xpath
