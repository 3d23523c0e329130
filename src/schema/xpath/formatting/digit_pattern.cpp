#include "schema/xpath/formatting/digit_pattern.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "schema/xpath/error.hpp"

namespace oddsmith::xpath {
namespace {

bool is_decimal_digit(char32_t character) {
  return u_charType(static_cast<UChar32>(character)) == U_DECIMAL_DIGIT_NUMBER;
}

bool is_letter_or_number(char32_t character) {
  return (U_GET_GC_MASK(static_cast<UChar32>(character)) & (U_GC_L_MASK | U_GC_N_MASK)) != 0;
}

/// Returns 0 unless one separator stands at every multiple of an interval within the pattern.
std::size_t regular_interval(const DigitPattern& pattern) {
  if (pattern.separators.empty()) return 0;
  const auto [interval, sign] = *pattern.separators.begin();
  std::size_t expected = 0;
  for (const auto& [position, each] : pattern.separators) {
    expected += interval;
    if (position != expected || each != sign) return 0;
  }
  return expected + interval >= pattern.places ? interval : 0;
}

}  // namespace

void throw_bad_picture(std::u32string_view picture, std::string_view cause) {
  throw Error(fmt::format("the picture '{}' is faulty: {}", encode_utf8(picture), cause));
}

std::u32string DigitPattern::format(std::string digits) const {
  if (digits.size() < mandatory) digits.insert(0, mandatory - digits.size(), '0');
  const std::size_t interval = regular_interval(*this);
  std::u32string text;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const std::size_t rest = digits.size() - i;
    const auto found = separators.find(interval > 0 && rest % interval == 0 ? interval : rest);
    if (i > 0 && found != separators.end()) text += found->second;
    text += static_cast<char32_t>(zero + static_cast<char32_t>(digits[i] - '0'));
  }
  return text;
}

bool has_digit(std::u32string_view picture) {
  return std::any_of(picture.begin(), picture.end(), is_decimal_digit);
}

DigitPattern parse_digit_pattern(std::u32string_view picture) {
  DigitPattern pattern;
  for (std::size_t i = picture.size(); i-- > 0;) {
    const char32_t each = picture[i];
    if (is_decimal_digit(each)) {
      const char32_t zero =
          each - static_cast<char32_t>(u_charDigitValue(static_cast<UChar32>(each)));
      if (pattern.mandatory < pattern.places) throw_bad_picture(picture, "a '#' follows a digit");
      if (pattern.mandatory > 0 && zero != pattern.zero)
        throw_bad_picture(picture, "it has digits of two scripts");
      pattern.zero = zero;
      pattern.places = ++pattern.mandatory;
    } else if (each == '#') {
      ++pattern.places;
    } else if (is_letter_or_number(each) || i == 0 || pattern.places == 0 ||
               !pattern.separators.emplace(pattern.places, each).second) {
      throw_bad_picture(picture, "a separator must be one sign between two digits");
    }
  }
  return pattern;
}

}  // namespace oddsmith::xpath
