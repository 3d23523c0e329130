#include "schema/xpath/values/decimal.hpp"

#include <algorithm>

#include "core/base/real_number.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith::xpath {
namespace {

Integer times_power_of_ten(const Integer& value, int exponent) {
  if (exponent <= 0) return value;
  return value * Integer::power_of_ten(static_cast<std::size_t>(exponent));
}

Integer divide_and_round(const Integer& dividend, const Integer& divisor, Rounding rounding) {
  Integer quotient = dividend / divisor;
  const Integer dropped = (dividend - quotient * divisor).abs();
  if (dropped == 0) return quotient;
  const bool is_negative = dividend.is_negative() != divisor.is_negative();
  const Truncation truncation{is_negative, quotient % 2 != 0, dropped <=> divisor.abs() - dropped};
  if (!rounds_away_from_zero(rounding, truncation)) return quotient;
  return quotient + (is_negative ? -1 : 1);
}

}  // namespace

Integer Decimal::aligned_with(const Decimal& other) const {
  return times_power_of_ten(coefficient_, other.places_ - places_);
}

Decimal Decimal::from_scaled(Integer coefficient, int places) {
  if (coefficient == 0) return {};
  for (; places > 0 && coefficient % 10 == 0; --places) coefficient = coefficient / 10;
  if (places >= static_cast<int>(limits::number_digits)) throw_overflow();
  Decimal result(times_power_of_ten(coefficient, -places));
  result.places_ = std::max(places, 0);
  return result;
}

Decimal Decimal::parse(std::string_view text) {
  const auto point = text.find('.');
  if (point == std::string_view::npos) return Integer::parse(text);
  std::string_view fraction = text.substr(point + 1);
  while (fraction.ends_with('0')) fraction.remove_suffix(1);
  return from_scaled(Integer::parse(std::string(text.substr(0, point)).append(fraction)),
                     static_cast<int>(fraction.size()));
}

Decimal Decimal::from_double(double value) { return parse(format_exactly(value)); }

Decimal Decimal::round(int places, Rounding rounding) const {
  if (places >= places_) return *this;
  // Every unit that is more than twice the value gives the same quotient.
  const int dropped =
      std::min(places_ - places, static_cast<int>(coefficient_.to_string().size()) + 1);
  const Integer unit = times_power_of_ten(1, dropped);
  return from_scaled(divide_and_round(coefficient_, unit, rounding), places);
}

Integer Decimal::truncate() const { return round(0, Rounding::towards_zero).coefficient_; }

float Decimal::to_float() const { return parse_real<float>(to_string()); }
double Decimal::to_double() const { return parse_real<double>(to_string()); }

std::string Decimal::to_string() const {
  if (places_ == 0) return coefficient_.to_string();
  const auto places = static_cast<std::size_t>(places_);
  std::string digits = coefficient_.abs().to_string();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  return is_negative() ? '-' + digits : digits;
}

Decimal Decimal::operator-() const {
  Decimal result = *this;
  result.coefficient_ = -coefficient_;
  return result;
}

Decimal Decimal::operator+(const Decimal& other) const {
  return from_scaled(aligned_with(other) + other.aligned_with(*this),
                     std::max(places_, other.places_));
}

Decimal Decimal::operator*(const Decimal& other) const {
  return from_scaled(coefficient_ * other.coefficient_, places_ + other.places_);
}

Decimal Decimal::operator/(const Decimal& divisor) const {
  const int places = quotient_places + std::max(0, places_ - divisor.places_);
  const Integer dividend = times_power_of_ten(coefficient_, places - places_ + divisor.places_);
  return from_scaled(divide_and_round(dividend, divisor.coefficient_, Rounding::half_to_even),
                     places);
}

Integer Decimal::integer_divide(const Decimal& divisor) const {
  return aligned_with(divisor) / divisor.aligned_with(*this);
}

Decimal Decimal::operator%(const Decimal& divisor) const {
  return from_scaled(aligned_with(divisor) % divisor.aligned_with(*this),
                     std::max(places_, divisor.places_));
}

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
  return aligned_with(other) <=> other.aligned_with(*this);
}

}  // namespace oddsmith::xpath
