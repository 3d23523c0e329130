#pragma once

#include <compare>
#include <string>
#include <string_view>

#include "schema/xpath/values/integer.hpp"
#include "schema/xpath/values/rounding.hpp"

/// This header has the values of xs:decimal, as an integer coefficient and a power of ten. It uses
/// only integer arithmetic, so a result is the same on every platform.
namespace oddsmith::xpath {

/// Every operation but division is exact. One throws Error if its result has too many digits for an
/// Integer, or if it divides by zero.
class Decimal {
 public:
  /// A quotient has at least so many places before it is rounded, as in Saxon.
  static constexpr int quotient_places = 18;

  Decimal() = default;
  Decimal(Integer value) : coefficient_(std::move(value)) {}

  /// Returns the coefficient with its last `places` digits after the point.
  static Decimal from_scaled(Integer coefficient, int places);
  /// The text must be digits, with an optional sign and an optional point.
  static Decimal parse(std::string_view text);
  /// The value must be finite.
  static Decimal from_double(double value);

  bool is_negative() const { return coefficient_.is_negative(); }
  /// A negative number of places rounds to tens, hundreds and so on.
  Decimal round(int places, Rounding rounding) const;
  Integer truncate() const;
  float to_float() const;
  double to_double() const;
  /// Returns the canonical form, which has no point if the value is whole.
  std::string to_string() const;

  Decimal operator-() const;
  Decimal operator+(const Decimal& other) const;
  Decimal operator-(const Decimal& other) const { return *this + -other; }
  Decimal operator*(const Decimal& other) const;
  /// The quotient is rounded half to even.
  Decimal operator/(const Decimal& divisor) const;
  /// The quotient is rounded towards zero.
  Integer integer_divide(const Decimal& divisor) const;
  /// The remainder has the sign of the dividend.
  Decimal operator%(const Decimal& divisor) const;

  bool operator==(const Decimal&) const = default;
  std::strong_ordering operator<=>(const Decimal& other) const;

 private:
  /// Returns the coefficient that the value has with as many places as the longer of the two.
  Integer aligned_with(const Decimal& other) const;

  Integer coefficient_;
  int places_ = 0;  ///< The last place is never a 0, so each value has only one form.
};

}  // namespace oddsmith::xpath
