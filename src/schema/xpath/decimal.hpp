#pragma once

#include <compare>
#include <string>
#include <string_view>

#include "schema/xpath/integer.hpp"
#include "schema/xpath/rounding.hpp"
#include "schema/xpath/uint128.hpp"

/// This header has the values of xs:decimal, as an integer coefficient and a power of ten. It uses
/// only integer arithmetic, so a result is the same on every platform.
namespace oddsmith::xpath {

/// It holds every Integer, and any number of up to 18 digits on both sides of the point together.
/// A result with more places is rounded once, half to even. An operation throws Error if the whole
/// part of its result is no Integer, or if it divides by zero.
class Decimal {
 public:
  static constexpr int max_digits = 18;

  Decimal() = default;
  Decimal(Integer value) : coefficient_(value) {}

  /// Returns the coefficient with its last `places` digits after the point.
  static Decimal from_scaled(Integer coefficient, int places);
  /// The text must be digits, with an optional sign and an optional point.
  static Decimal parse(std::string_view text);
  /// The value must be finite.
  static Decimal from_double(double value);

  /// A negative number of places rounds to tens, hundreds and so on.
  Decimal round(int places, Rounding rounding) const;
  Integer truncate() const;
  float to_float() const;
  double to_double() const;
  /// Returns the canonical form, which has no point if the value is whole.
  std::string to_string() const;

  Decimal operator-() const;
  Decimal operator+(const Decimal& other) const;
  Decimal operator-(const Decimal& other) const;
  Decimal operator*(const Decimal& other) const;
  Decimal operator/(const Decimal& divisor) const;
  /// The quotient is rounded towards zero.
  Integer integer_divide(const Decimal& divisor) const;
  /// The remainder has the sign of the dividend.
  Decimal operator%(const Decimal& divisor) const;

  bool operator==(const Decimal&) const = default;
  std::strong_ordering operator<=>(const Decimal& other) const;

 private:
  struct Aligned;

  static Decimal fit(bool is_negative, UInt128 magnitude, int places);
  Aligned align_with(const Decimal& other) const;
  bool is_negative() const { return coefficient_.is_negative(); }

  Integer coefficient_;
  int places_ = 0;  ///< The last place is never a 0, so each value has only one form.
};

}  // namespace oddsmith::xpath
