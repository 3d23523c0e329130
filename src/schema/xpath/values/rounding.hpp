#pragma once

#include <compare>
#include <cstdint>
#include <string>

/// This header has the ways of rounding in section 6.4 of XPath's Functions and Operators, and
/// applies them to doubles.
namespace oddsmith::xpath {

/// With `half_up`, which round() uses, a half goes towards plus infinity.
enum class Rounding : std::uint8_t { towards_zero, floor, ceiling, half_up, half_to_even };

/// This describes a number from which digits are dropped that are not all zero.
struct Truncation {
  bool is_negative;
  bool is_odd;                   ///< The last digit that stays is odd.
  std::strong_ordering to_half;  ///< This compares what is dropped with half of that digit's unit.
};

/// Tells whether the last digit that stays must be raised by one.
bool rounds_away_from_zero(Rounding rounding, Truncation truncation);

/// Writes a finite double with all of its decimal places, and with no exponent.
std::string format_exactly(double value);

/// Rounds the exact value of a double to a number of decimal places, which may be negative. The
/// result keeps the sign, even if it is zero.
double round_double(double value, int places, Rounding rounding);

}  // namespace oddsmith::xpath
