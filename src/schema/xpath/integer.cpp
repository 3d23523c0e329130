#include "schema/xpath/integer.hpp"

#include "schema/xpath/error.hpp"

namespace oddsmith::xpath {

void throw_overflow() { throw Error("a number has more than 19 digits"); }
void throw_division_by_zero() { throw Error("a number is divided by zero"); }

Integer Integer::from_magnitude(bool is_negative, UInt128 magnitude) {
  if (!magnitude.fits_64_bits()) throw_overflow();
  Integer result(magnitude.low());
  result.is_negative_ = is_negative && magnitude.low() != 0;
  return result;
}

std::int64_t Integer::to_int64() const {
  const auto value = static_cast<std::int64_t>(magnitude_);
  return is_negative_ ? -value : value;
}

std::string Integer::to_string() const {
  return (is_negative_ ? "-" : "") + std::to_string(magnitude_);
}

Integer Integer::operator-() const { return from_magnitude(!is_negative_, magnitude_); }

Integer Integer::operator+(Integer other) const {
  if (is_negative_ == other.is_negative_)
    return from_magnitude(is_negative_, UInt128(magnitude_) + other.magnitude_);
  if (magnitude_ >= other.magnitude_)
    return from_magnitude(is_negative_, magnitude_ - other.magnitude_);
  return from_magnitude(other.is_negative_, other.magnitude_ - magnitude_);
}

Integer Integer::operator-(Integer other) const { return *this + -other; }

Integer Integer::operator*(Integer other) const {
  return from_magnitude(is_negative_ != other.is_negative_, UInt128(magnitude_) * other.magnitude_);
}

Integer Integer::operator/(Integer divisor) const {
  if (divisor.magnitude_ == 0) throw_division_by_zero();
  return from_magnitude(is_negative_ != divisor.is_negative_, magnitude_ / divisor.magnitude_);
}

Integer Integer::operator%(Integer divisor) const {
  if (divisor.magnitude_ == 0) throw_division_by_zero();
  return from_magnitude(is_negative_, magnitude_ % divisor.magnitude_);
}

std::strong_ordering Integer::operator<=>(const Integer& other) const {
  if (is_negative_ != other.is_negative_) return other.is_negative_ <=> is_negative_;
  return is_negative_ ? other.magnitude_ <=> magnitude_ : magnitude_ <=> other.magnitude_;
}

}  // namespace oddsmith::xpath
