#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

/// This header has the values of xs:integer, with the arithmetic of section 4.2 of XPath's
/// Functions and Operators.
namespace oddsmith::xpath {

/// It is exact at any size up to limits::number_digits. An operation throws Error if its result is
/// longer than that, or if it divides by zero.
class Integer {
 public:
  Integer() = default;

  template <std::integral Value>
  Integer(Value value) : small_(static_cast<std::int64_t>(value)) {
    const bool has_wrapped = value > 0 && small_ < 0;
    if (has_wrapped || small_ >= small_limit || small_ <= -small_limit)
      *this = parse(std::to_string(value));
  }

  /// The text must be digits, with an optional sign.
  static Integer parse(std::string_view text);
  static Integer power_of_ten(std::size_t exponent);

  bool is_negative() const { return small_ < 0; }
  Integer abs() const { return is_negative() ? -*this : *this; }

  /// A value of more than 18 digits gives 10 to the power of 18, with its sign.
  std::int64_t to_int64() const { return small_; }
  /// These return the nearest value.
  float to_float() const;
  double to_double() const;
  std::string to_string() const;

  Integer operator-() const;
  Integer operator+(const Integer& other) const;
  Integer operator-(const Integer& other) const { return *this + -other; }
  Integer operator*(const Integer& other) const;
  /// The quotient is rounded towards zero.
  Integer operator/(const Integer& divisor) const;
  /// The remainder has the sign of the dividend.
  Integer operator%(const Integer& divisor) const;

  bool operator==(const Integer& other) const { return std::is_eq(*this <=> other); }
  std::strong_ordering operator<=>(const Integer& other) const;

 private:
  /// Each limb holds nine decimal digits. The lowest comes first, and the last is never 0.
  using Limbs = std::vector<std::uint32_t>;

  static constexpr std::int64_t small_limit = 1'000'000'000'000'000'000;

  Integer(bool is_negative, Limbs magnitude);
  Limbs magnitude() const;

  std::int64_t small_ = 0;
  /// This is null unless `small_` is at its limit, where it tells only the sign.
  std::shared_ptr<const Limbs> large_;
};

[[noreturn]] void throw_overflow();
[[noreturn]] void throw_division_by_zero();

}  // namespace oddsmith::xpath
