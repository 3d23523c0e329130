#include "schema/xpath/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/real_number.hpp"

namespace oddsmith::xpath {
namespace {

/// No higher power of ten fits in a divisor of 128 bits.
constexpr int max_exponent = 38;

UInt128 power_of_ten(int exponent) {
  UInt128 power = 1;
  for (int i = 0; i < exponent; ++i) power = power * 10;
  return power;
}

int count_digits(UInt128 value) {
  int count = 0;
  for (UInt128 power = 1; count <= max_exponent && power <= value; power = power * 10) ++count;
  return count;
}

UInt128 drop_digits(bool is_negative, UInt128 magnitude, int count, Rounding rounding) {
  const UInt128 unit = power_of_ten(count);
  const auto [quotient, dropped] = magnitude.divide(unit);
  if (dropped == 0) return quotient;
  const Truncation truncation{is_negative, quotient.low() % 2 != 0, dropped + dropped <=> unit};
  return rounds_away_from_zero(rounding, truncation) ? quotient + 1 : quotient;
}

/// This collects the digits of a number that may have no end, as far as they decide its rounding.
struct Digits {
  UInt128 magnitude;
  int places = 0;

  /// It is full once it has a place more than a Decimal keeps.
  bool is_full() const {
    return places > Decimal::max_digits ||
           (places > 0 && count_digits(magnitude) > Decimal::max_digits);
  }

  void add_place(UInt128 digit) {
    magnitude = magnitude * 10 + digit;
    ++places;
  }

  /// One more digit stands for all that follow, so that a 5 before it is not taken for a half.
  void mark_as_inexact() { add_place(1); }
};

}  // namespace

/// These are two magnitudes with the same number of places. Ten times either still fits.
struct Decimal::Aligned {
  UInt128 left;
  UInt128 right;
  int places;
};

Decimal::Aligned Decimal::align_with(const Decimal& other) const {
  const int places = std::max(places_, other.places_);
  return {power_of_ten(places - places_) * coefficient_.magnitude(),
          power_of_ten(places - other.places_) * other.coefficient_.magnitude(), places};
}

Decimal Decimal::fit(bool is_negative, UInt128 magnitude, int places) {
  if (places > 0) {
    const int excess =
        std::clamp(std::max(places, count_digits(magnitude)) - max_digits, 0, places);
    magnitude = drop_digits(is_negative, magnitude, excess, Rounding::half_to_even);
    places -= excess;
  }
  Decimal result(Integer::from_magnitude(is_negative, magnitude));
  result.places_ = places;
  while (result.places_ > 0 && result.coefficient_ % 10 == 0) {
    result.coefficient_ = result.coefficient_ / 10;
    --result.places_;
  }
  return result;
}

Decimal Decimal::from_scaled(Integer coefficient, int places) {
  return fit(coefficient.is_negative(), coefficient.magnitude(), places);
}

Decimal Decimal::parse(std::string_view text) {
  const bool has_minus = text.starts_with('-');
  if (has_minus || text.starts_with('+')) text.remove_prefix(1);
  const std::string_view whole = text.substr(0, text.find('.'));
  std::string_view fraction = text.substr(std::min(whole.size() + 1, text.size()));
  Digits digits;
  for (const char digit : whole) {
    digits.magnitude = digits.magnitude * 10 + static_cast<unsigned>(digit - '0');
    if (!digits.magnitude.fits_64_bits()) throw_overflow();
  }
  for (; !fraction.empty() && !digits.is_full(); fraction.remove_prefix(1))
    digits.add_place(static_cast<unsigned>(fraction.front() - '0'));
  if (fraction.find_first_not_of('0') != std::string_view::npos) digits.mark_as_inexact();
  return fit(has_minus, digits.magnitude, digits.places);
}

Decimal Decimal::from_double(double value) { return parse(format_exactly(value)); }

Decimal Decimal::round(int places, Rounding rounding) const {
  if (places >= places_) return *this;
  // A unit of 10 to the power of 20 exceeds twice any value, so larger ones round alike.
  places = std::max(places, -20);
  const UInt128 kept =
      drop_digits(is_negative(), coefficient_.magnitude(), places_ - places, rounding);
  if (places >= 0) return fit(is_negative(), kept, places);
  return fit(is_negative(), kept * power_of_ten(-places), 0);
}

Integer Decimal::truncate() const { return round(0, Rounding::towards_zero).coefficient_; }

float Decimal::to_float() const { return parse_real<float>(to_string()); }
double Decimal::to_double() const { return parse_real<double>(to_string()); }

std::string Decimal::to_string() const {
  if (places_ == 0) return coefficient_.to_string();
  const std::uint64_t unit = power_of_ten(places_).low();
  return fmt::format("{}{}.{:0{}}", is_negative() ? "-" : "", coefficient_.magnitude() / unit,
                     coefficient_.magnitude() % unit, places_);
}

Decimal Decimal::operator-() const {
  Decimal result = *this;
  result.coefficient_ = -coefficient_;
  return result;
}

Decimal Decimal::operator+(const Decimal& other) const {
  const auto [left, right, places] = align_with(other);
  if (is_negative() == other.is_negative()) return fit(is_negative(), left + right, places);
  if (left >= right) return fit(is_negative(), left - right, places);
  return fit(other.is_negative(), right - left, places);
}

Decimal Decimal::operator-(const Decimal& other) const { return *this + -other; }

Decimal Decimal::operator*(const Decimal& other) const {
  return fit(is_negative() != other.is_negative(),
             UInt128(coefficient_.magnitude()) * other.coefficient_.magnitude(),
             places_ + other.places_);
}

/// This is long division, one decimal place at a time.
Decimal Decimal::operator/(const Decimal& divisor) const {
  const Aligned operands = align_with(divisor);
  if (operands.right == 0) throw_division_by_zero();
  UInt128::Division step = operands.left.divide(operands.right);
  if (!step.quotient.fits_64_bits()) throw_overflow();
  Digits digits{step.quotient};
  while (step.remainder != 0 && !digits.is_full()) {
    step = (step.remainder * 10).divide(operands.right);
    digits.add_place(step.quotient);
  }
  if (step.remainder != 0) digits.mark_as_inexact();
  return fit(is_negative() != divisor.is_negative(), digits.magnitude, digits.places);
}

Integer Decimal::integer_divide(const Decimal& divisor) const {
  const Aligned operands = align_with(divisor);
  if (operands.right == 0) throw_division_by_zero();
  return Integer::from_magnitude(is_negative() != divisor.is_negative(),
                                 operands.left.divide(operands.right).quotient);
}

Decimal Decimal::operator%(const Decimal& divisor) const {
  const Aligned operands = align_with(divisor);
  if (operands.right == 0) throw_division_by_zero();
  return fit(is_negative(), operands.left.divide(operands.right).remainder, operands.places);
}

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
  if (is_negative() != other.is_negative()) return other.is_negative() <=> is_negative();
  const Aligned operands = align_with(other);
  return is_negative() ? operands.right <=> operands.left : operands.left <=> operands.right;
}

}  // namespace oddsmith::xpath
