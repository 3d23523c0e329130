#pragma once

#include <compare>
#include <cstdint>

/// This header has an unsigned integer of 128 bits, in which exact results are worked out before
/// they are rounded or refused. Standard C++ has none, and not every target has `__int128`.
namespace oddsmith::xpath {

/// Its arithmetic wraps around, as that of the built-in unsigned types does.
class UInt128 {
 public:
  struct Division;

  constexpr UInt128(std::uint64_t value = 0) : low_(value) {}

  bool fits_64_bits() const { return high_ == 0; }
  std::uint64_t low() const { return low_; }

  UInt128 operator+(UInt128 other) const;
  UInt128 operator-(UInt128 other) const;
  UInt128 operator*(UInt128 other) const;
  /// The divisor must not be 0, and must be less than 2 to the power of 127.
  Division divide(UInt128 divisor) const;

  friend auto operator<=>(const UInt128&, const UInt128&) = default;

 private:
  constexpr UInt128(std::uint64_t high, std::uint64_t low) : high_(high), low_(low) {}

  std::uint64_t high_ = 0;
  std::uint64_t low_;
};

struct UInt128::Division {
  UInt128 quotient;
  UInt128 remainder;
};

}  // namespace oddsmith::xpath
