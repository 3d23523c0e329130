#include "schema/xpath/uint128.hpp"

#include <initializer_list>

namespace oddsmith::xpath {
namespace {

/// Returns the upper 64 bits of a product, by long multiplication of halves.
std::uint64_t multiply_high(std::uint64_t a, std::uint64_t b) {
  constexpr std::uint64_t mask = 0xFFFF'FFFF;
  const std::uint64_t lowest = (a & mask) * (b & mask);
  const std::uint64_t first_middle = (a >> 32U) * (b & mask) + (lowest >> 32U);
  const std::uint64_t second_middle = (a & mask) * (b >> 32U) + (first_middle & mask);
  return (a >> 32U) * (b >> 32U) + (first_middle >> 32U) + (second_middle >> 32U);
}

}  // namespace

UInt128 UInt128::operator+(UInt128 other) const {
  const std::uint64_t sum = low_ + other.low_;
  const std::uint64_t carry = sum < low_ ? 1 : 0;
  return {high_ + other.high_ + carry, sum};
}

UInt128 UInt128::operator-(UInt128 other) const {
  const std::uint64_t borrow = low_ < other.low_ ? 1 : 0;
  return {high_ - other.high_ - borrow, low_ - other.low_};
}

UInt128 UInt128::operator*(UInt128 other) const {
  return {multiply_high(low_, other.low_) + high_ * other.low_ + low_ * other.high_,
          low_ * other.low_};
}

/// This is long division, one bit at a time.
UInt128::Division UInt128::divide(UInt128 divisor) const {
  if (fits_64_bits() && divisor.fits_64_bits()) return {low_ / divisor.low_, low_ % divisor.low_};
  Division result;
  auto& [quotient, remainder] = result;
  for (const std::uint64_t word : {high_, low_}) {
    for (std::uint64_t bit = std::uint64_t{1} << 63U; bit != 0; bit >>= 1U) {
      quotient = quotient + quotient;
      remainder = remainder + remainder;
      if ((word & bit) != 0) remainder.low_ |= 1U;
      if (remainder < divisor) continue;
      remainder = remainder - divisor;
      quotient.low_ |= 1U;
    }
  }
  return result;
}

}  // namespace oddsmith::xpath
