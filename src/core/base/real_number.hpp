#pragma once

#include <string_view>

/// This header parses floating-point numbers the same way on every platform.
namespace oddsmith {

/// Returns the number that is nearest to digits with an optional sign, point and exponent, in any
/// locale. One that is too large becomes infinite. libc++ has std::from_chars for these only since
/// its release 20.
template <class Real>
Real parse_real(std::string_view text);

template <>
float parse_real(std::string_view text);
template <>
double parse_real(std::string_view text);

}  // namespace oddsmith
