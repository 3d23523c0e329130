#include "core/base/real_number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <string>

namespace oddsmith {
namespace {

/// Moves the point into the exponent, since the locale decides what the C library takes for one.
std::string without_point(std::string_view text) {
  const std::size_t letter = std::min(text.find_first_of("eE"), text.size());
  std::string digits(text.substr(0, letter));
  const std::size_t point = digits.find('.');
  if (point == std::string::npos) return std::string(text);
  digits.erase(point, 1);

  constexpr long long far = 1LL << 40U;
  const std::string written(text.substr(std::min(letter + 1, text.size())));
  const long long exponent = std::clamp(std::strtoll(written.c_str(), nullptr, 10), -far, far);
  return fmt::format("{}e{}", digits, exponent - static_cast<long long>(digits.size() - point));
}

}  // namespace

template <>
float parse_real(std::string_view text) {
  return std::strtof(without_point(text).c_str(), nullptr);
}

template <>
double parse_real(std::string_view text) {
  return std::strtod(without_point(text).c_str(), nullptr);
}

}  // namespace oddsmith
