#include "legacy/p5/dates.hpp"

#include <fmt/core.h>

namespace oddsmith::p5 {
namespace {

/// Returns the text with a 0 for each digit.
std::string shape_of(std::string_view value) {
  std::string shape(value);
  std::replace_if(shape.begin(), shape.end(), is_digit, '0');
  return shape;
}

std::string with_separators(const std::string& value, bool is_time) {
  const std::string shape = shape_of(value);
  if (shape == "00:00") return value + ":00";
  if (is_time && (shape == "0000" || shape == "000000"))
    return fmt::format("{}:{}:{:0<2}", value.substr(0, 2), value.substr(2, 2), value.substr(4));
  if (shape == "00000000")
    return fmt::format("{}-{}-{}", value.substr(0, 4), value.substr(4, 2), value.substr(6));
  return shape == "000" && !is_time ? '0' + value : value;
}

}  // namespace

std::optional<std::string> as_w3c_date(std::string_view value, bool is_time, SchemaMatcher& p5) {
  std::string spelt = with_separators(std::string(trim(value)), is_time);
  if (shape_of(spelt).starts_with("00000") || !p5.allows_value("date", "when", spelt))
    return std::nullopt;
  return spelt;
}

bool is_iso_date(std::string_view value, SchemaMatcher& p5) {
  if (is_one_of("0000-W00 0000-W00-0 0000W00 0000W000", shape_of(value))) return true;
  const std::size_t slash = value.find('/');
  return slash != std::string_view::npos && as_w3c_date(value.substr(0, slash), false, p5) &&
         as_w3c_date(value.substr(slash + 1), false, p5);
}

}  // namespace oddsmith::p5
