#pragma once

#include <compare>
#include <cstdint>

/// This header counts seconds in fixed point, so that dates and durations are exact and the same on
/// every platform.
namespace oddsmith::datatypes {

inline constexpr std::int64_t seconds_per_minute = 60;
inline constexpr std::int64_t seconds_per_hour = 60 * seconds_per_minute;
inline constexpr std::int64_t seconds_per_day = 24 * seconds_per_hour;

/// Divides by a positive number, and rounds towards minus infinity.
constexpr std::int64_t floor_divide(std::int64_t dividend, std::int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

/// This is a number of seconds with 18 decimal places. Callers keep the whole part within 64 bits.
class Seconds {
 public:
  static constexpr int places = 18;
  static constexpr std::int64_t attoseconds_per_second = 1'000'000'000'000'000'000;

  constexpr Seconds() = default;
  /// The value is the sum of the two parts, and either of them may be negative.
  constexpr explicit Seconds(std::int64_t whole, std::int64_t attoseconds = 0) {
    const std::int64_t carry = floor_divide(attoseconds, attoseconds_per_second);
    whole_ = whole + carry;
    attoseconds_ = attoseconds - carry * attoseconds_per_second;
  }

  /// The whole part is rounded down, so that of -1.25 is -2.
  constexpr std::int64_t whole() const { return whole_; }
  /// This is what lies above the whole part, and is never negative.
  constexpr std::int64_t attoseconds() const { return attoseconds_; }

  constexpr bool is_negative() const { return whole_ < 0; }
  constexpr Seconds abs() const { return is_negative() ? -*this : *this; }

  /// A half is rounded away from zero.
  constexpr Seconds round_to_microseconds() const {
    if (is_negative()) {
      const Seconds rounded = abs().round_to_microseconds();
      return -rounded;
    }
    constexpr std::int64_t unit = attoseconds_per_second / 1'000'000;
    return Seconds(whole_, (attoseconds_ + unit / 2) / unit * unit);
  }

  constexpr Seconds operator-() const { return Seconds(-whole_, -attoseconds_); }
  friend constexpr Seconds operator+(Seconds a, Seconds b) {
    return Seconds(a.whole_ + b.whole_, a.attoseconds_ + b.attoseconds_);
  }
  friend constexpr Seconds operator-(Seconds a, Seconds b) { return a + -b; }
  friend constexpr auto operator<=>(const Seconds&, const Seconds&) = default;

 private:
  std::int64_t whole_ = 0;
  std::int64_t attoseconds_ = 0;
};

}  // namespace oddsmith::datatypes
