#include "schema/xpath/values/integer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "core/base/real_number.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/error.hpp"

namespace oddsmith::xpath {
namespace {

using Magnitude = std::vector<std::uint32_t>;

constexpr std::int64_t limb_base = 1'000'000'000;
constexpr std::size_t limb_digits = 9;

std::int64_t limb_at(const Magnitude& magnitude, std::size_t index) {
  return index < magnitude.size() ? magnitude[index] : 0;
}

Magnitude without_leading_zeros(Magnitude magnitude) {
  while (!magnitude.empty() && magnitude.back() == 0) magnitude.pop_back();
  return magnitude;
}

std::strong_ordering compare_magnitudes(const Magnitude& a, const Magnitude& b) {
  for (std::size_t i = std::max(a.size(), b.size()); i-- > 0;) {
    if (limb_at(a, i) != limb_at(b, i)) return limb_at(a, i) <=> limb_at(b, i);
  }
  return std::strong_ordering::equal;
}

/// Returns a + factor * b. The factor must lie within one limb, and may be negative if the result
/// is not.
Magnitude add_multiple(const Magnitude& a, std::int64_t factor, const Magnitude& b) {
  Magnitude sum(std::max(a.size(), b.size()) + 1);
  std::int64_t carry = 0;
  for (std::size_t i = 0; i < sum.size(); ++i) {
    const std::int64_t value = limb_at(a, i) + factor * limb_at(b, i) + carry;
    const std::int64_t limb = (value % limb_base + limb_base) % limb_base;
    sum[i] = static_cast<std::uint32_t>(limb);
    carry = (value - limb) / limb_base;
  }
  return without_leading_zeros(std::move(sum));
}

Magnitude multiply_magnitudes(const Magnitude& a, const Magnitude& b) {
  Magnitude product;
  for (std::size_t i = b.size(); i-- > 0;) {
    product.insert(product.begin(), 0);
    product = add_multiple(product, b[i], a);
  }
  return product;
}

/// This is long division. The leading limbs give an estimate of each limb of the quotient that is
/// never too high, so the rest is found by estimating again.
Magnitude divide_magnitudes(const Magnitude& dividend, const Magnitude& divisor) {
  const std::size_t top = divisor.size() - 1;
  const auto leading = [&](const Magnitude& value) {
    const double next = top == 0 ? 0 : static_cast<double>(limb_at(value, top - 1));
    return static_cast<double>(limb_at(value, top + 1) * limb_base + limb_at(value, top)) +
           next / limb_base;
  };
  const double divisor_bound = leading(divisor) * (1 + 2.0 / limb_base);
  Magnitude quotient(dividend.size());
  Magnitude remainder;
  for (std::size_t i = dividend.size(); i-- > 0;) {
    remainder.insert(remainder.begin(), dividend[i]);
    while (compare_magnitudes(remainder, divisor) >= 0) {
      const auto estimate =
          std::max<std::int64_t>(1, static_cast<std::int64_t>(leading(remainder) / divisor_bound));
      remainder = add_multiple(remainder, -estimate, divisor);
      quotient[i] += static_cast<std::uint32_t>(estimate);
    }
  }
  return quotient;
}

}  // namespace

void throw_overflow() {
  throw Error(fmt::format("a number has more than {} digits", limits::number_digits));
}

void throw_division_by_zero() { throw Error("a number is divided by zero"); }

Integer::Integer(bool is_negative, Limbs magnitude) {
  magnitude = without_leading_zeros(std::move(magnitude));
  if (magnitude.size() > 2) {
    const std::size_t digits =
        (magnitude.size() - 1) * limb_digits + std::to_string(magnitude.back()).size();
    if (digits > limits::number_digits) throw_overflow();
    small_ = small_limit;
    large_ = std::make_shared<const Limbs>(std::move(magnitude));
  } else {
    small_ = limb_at(magnitude, 1) * limb_base + limb_at(magnitude, 0);
  }
  if (is_negative) small_ = -small_;
}

Integer::Limbs Integer::magnitude() const {
  if (large_) return *large_;
  return without_leading_zeros({static_cast<std::uint32_t>(std::abs(small_) % limb_base),
                                static_cast<std::uint32_t>(std::abs(small_) / limb_base)});
}

Integer Integer::parse(std::string_view text) {
  const bool has_minus = text.starts_with('-');
  if (has_minus || text.starts_with('+')) text.remove_prefix(1);
  Limbs limbs((text.size() + limb_digits - 1) / limb_digits);
  for (std::size_t i = 0; i < text.size(); ++i) {
    std::uint32_t& limb = limbs[(text.size() - 1 - i) / limb_digits];
    limb = limb * 10 + static_cast<std::uint32_t>(text[i] - '0');
  }
  return {has_minus, std::move(limbs)};
}

Integer Integer::power_of_ten(std::size_t exponent) {
  if (exponent > limits::number_digits) throw_overflow();
  return parse('1' + std::string(exponent, '0'));
}

float Integer::to_float() const {
  return large_ ? parse_real<float>(to_string()) : static_cast<float>(small_);
}

double Integer::to_double() const {
  return large_ ? parse_real<double>(to_string()) : static_cast<double>(small_);
}

std::string Integer::to_string() const {
  if (!large_) return std::to_string(small_);
  std::string text = fmt::format("{}{}", is_negative() ? "-" : "", large_->back());
  for (std::size_t i = large_->size() - 1; i-- > 0;) text += fmt::format("{:09}", (*large_)[i]);
  return text;
}

Integer Integer::operator-() const {
  Integer result = *this;
  result.small_ = -small_;
  return result;
}

Integer Integer::operator+(const Integer& other) const {
  if (!large_ && !other.large_) return small_ + other.small_;
  if (abs() < other.abs()) return other + *this;
  const int sign = is_negative() == other.is_negative() ? 1 : -1;
  return {is_negative(), add_multiple(magnitude(), sign, other.magnitude())};
}

Integer Integer::operator*(const Integer& other) const {
  if (std::abs(small_) < limb_base && std::abs(other.small_) < limb_base)
    return small_ * other.small_;
  return {is_negative() != other.is_negative(),
          multiply_magnitudes(magnitude(), other.magnitude())};
}

Integer Integer::operator/(const Integer& divisor) const {
  if (divisor.small_ == 0) throw_division_by_zero();
  if (!large_ && !divisor.large_) return small_ / divisor.small_;
  return {is_negative() != divisor.is_negative(),
          divide_magnitudes(magnitude(), divisor.magnitude())};
}

Integer Integer::operator%(const Integer& divisor) const {
  if (!large_ && !divisor.large_ && divisor.small_ != 0) return small_ % divisor.small_;
  return *this - *this / divisor * divisor;
}

std::strong_ordering Integer::operator<=>(const Integer& other) const {
  if (small_ != other.small_ || !large_) return small_ <=> other.small_;
  return is_negative() ? compare_magnitudes(*other.large_, *large_)
                       : compare_magnitudes(*large_, *other.large_);
}

}  // namespace oddsmith::xpath
