#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <string>
#include <type_traits>

#include "schema/xpath/uint128.hpp"

/// This header has the values of xs:integer, with the arithmetic of section 6.2 of XPath's
/// Functions and Operators.
namespace oddsmith::xpath {

/// It has a sign and 64 bits, so that it holds every xs:long and every xs:unsignedLong. An
/// operation throws Error if its result does not fit, or if it divides by zero.
class Integer {
 public:
  constexpr Integer() = default;

  template <std::integral Value>
  constexpr Integer(Value value) : magnitude_(static_cast<std::uint64_t>(value)) {
    if constexpr (std::is_signed_v<Value>) {
      is_negative_ = value < 0;
      if (is_negative_) magnitude_ = 0 - magnitude_;
    }
  }

  static Integer from_magnitude(bool is_negative, UInt128 magnitude);

  bool is_negative() const { return is_negative_; }
  std::uint64_t magnitude() const { return magnitude_; }

  /// The magnitude must be less than 2 to the power of 63.
  std::int64_t to_int64() const;
  /// Returns the nearest float or double.
  template <std::floating_point Real>
  Real to_real() const {
    const auto value = static_cast<Real>(magnitude_);
    return is_negative_ ? -value : value;
  }
  std::string to_string() const;

  Integer operator-() const;
  Integer operator+(Integer other) const;
  Integer operator-(Integer other) const;
  Integer operator*(Integer other) const;
  /// The quotient is rounded towards zero.
  Integer operator/(Integer divisor) const;
  /// The remainder has the sign of the dividend.
  Integer operator%(Integer divisor) const;

  bool operator==(const Integer&) const = default;
  std::strong_ordering operator<=>(const Integer& other) const;

 private:
  std::uint64_t magnitude_ = 0;
  bool is_negative_ = false;  ///< Zero is never negative.
};

[[noreturn]] void throw_overflow();
[[noreturn]] void throw_division_by_zero();

}  // namespace oddsmith::xpath
