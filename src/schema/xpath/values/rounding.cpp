#include "schema/xpath/values/rounding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "core/base/real_number.hpp"

namespace oddsmith::xpath {
namespace {

/// Every double can be written exactly with this many places.
constexpr int all_places = 1074;

/// The magnitude must be finite.
double round_to_whole(double magnitude, bool is_negative, Rounding rounding) {
  const double whole = std::floor(magnitude);
  const double dropped = magnitude - whole;
  if (dropped == 0) return whole;
  Truncation truncation{is_negative, std::fmod(whole, 2) != 0, std::strong_ordering::equal};
  if (dropped < 0.5) truncation.to_half = std::strong_ordering::less;
  if (dropped > 0.5) truncation.to_half = std::strong_ordering::greater;
  return rounds_away_from_zero(rounding, truncation) ? whole + 1 : whole;
}

/// The first digit must not be a 9.
void increment_digits(std::string& digits) {
  auto digit = digits.rbegin();
  for (; *digit == '9'; ++digit) *digit = '0';
  ++*digit;
}

/// Scaling by a power of ten would itself round, so this works on the decimal digits.
double round_digits(double magnitude, bool is_negative, int places, Rounding rounding) {
  if (places >= all_places) return magnitude;
  std::string digits = format_exactly(magnitude);
  std::erase(digits, '.');
  const auto dropped_count = static_cast<std::size_t>(all_places - places);
  digits.insert(0, dropped_count + 1 - std::min(dropped_count, digits.size()), '0');
  std::string dropped = digits.substr(digits.size() - dropped_count);
  digits.resize(digits.size() - dropped_count);
  dropped.erase(dropped.find_last_not_of('0') + 1);
  if (dropped.empty()) return magnitude;
  const bool is_odd = (digits.back() - '0') % 2 != 0;
  if (rounds_away_from_zero(rounding, {is_negative, is_odd, dropped.compare("5") <=> 0}))
    increment_digits(digits);
  return parse_real<double>(fmt::format("{}e{}", digits, -places));
}

}  // namespace

/// fmt is of no use here, because it stops at 767 digits.
std::string format_exactly(double value) {
  constexpr std::size_t max_before_places = 311;  // This is a sign, 309 digits and the point.
  std::array<char, max_before_places + all_places> buffer{};
  char* const end = buffer.data() + buffer.size();
  return {buffer.data(),
          std::to_chars(buffer.data(), end, value, std::chars_format::fixed, all_places).ptr};
}

bool rounds_away_from_zero(Rounding rounding, Truncation truncation) {
  const bool is_half = std::is_eq(truncation.to_half);
  switch (rounding) {
    case Rounding::floor: return truncation.is_negative;
    case Rounding::ceiling: return !truncation.is_negative;
    case Rounding::half_up:
      return is_half ? !truncation.is_negative : std::is_gt(truncation.to_half);
    case Rounding::half_to_even:
      return is_half ? truncation.is_odd : std::is_gt(truncation.to_half);
    case Rounding::towards_zero: break;
  }
  return false;
}

double round_double(double value, int places, Rounding rounding) {
  if (!std::isfinite(value)) return value;
  const double magnitude = places == 0 ? round_to_whole(std::abs(value), value < 0, rounding)
                                       : round_digits(std::abs(value), value < 0, places, rounding);
  return std::copysign(magnitude, value);
}

}  // namespace oddsmith::xpath
