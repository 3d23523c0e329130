#include "schema/xpath/values/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/base/text.hpp"
#include "schema/xpath/values/casts.hpp"

namespace oddsmith::xpath {
namespace {

Item calculate_decimals(const Decimal& a, ArithmeticOp op, const Decimal& b) {
  switch (op) {
    case ArithmeticOp::add: return decimal_item(a + b);
    case ArithmeticOp::subtract: return decimal_item(a - b);
    case ArithmeticOp::multiply: return decimal_item(a * b);
    case ArithmeticOp::divide: return decimal_item(a / b);
    case ArithmeticOp::integer_divide: return integer_item(a.integer_divide(b));
    case ArithmeticOp::modulo: break;
  }
  return decimal_item(a % b);
}

Item calculate_integers(const Integer& a, ArithmeticOp op, const Integer& b) {
  switch (op) {
    case ArithmeticOp::add: return integer_item(a + b);
    case ArithmeticOp::subtract: return integer_item(a - b);
    case ArithmeticOp::multiply: return integer_item(a * b);
    case ArithmeticOp::divide: return decimal_item(Decimal(a) / Decimal(b));
    case ArithmeticOp::integer_divide: return integer_item(a / b);
    case ArithmeticOp::modulo: break;
  }
  return integer_item(a % b);
}

Item real_item(float value) { return float_item(value); }
Item real_item(double value) { return double_item(value); }

template <class Real>
Item calculate_reals(Real a, ArithmeticOp op, Real b) {
  switch (op) {
    case ArithmeticOp::add: return real_item(a + b);
    case ArithmeticOp::subtract: return real_item(a - b);
    case ArithmeticOp::multiply: return real_item(a * b);
    case ArithmeticOp::divide: return real_item(a / b);
    case ArithmeticOp::modulo: return real_item(std::fmod(a, b));
    case ArithmeticOp::integer_divide: break;
  }
  if (b == 0) throw_division_by_zero();
  return cast(real_item(a / b), Type::integer);
}

template <class Real>
std::string format_real(Real value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "INF" : "-INF";
  const bool is_plain =
      value == 0 || (std::abs(value) >= static_cast<Real>(1e-6) && std::abs(value) < 1e6);
  const auto format = is_plain ? std::chars_format::fixed : std::chars_format::scientific;
  std::array<char, 64> buffer{};
  std::string text(buffer.data(),
                   std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format).ptr);
  if (is_plain) return text;
  const auto mark = text.find('e');
  return fmt::format("{}{}E{}", text.substr(0, mark), contains(text, '.') ? "" : ".0",
                     std::stoi(text.substr(mark + 1)));
}

}  // namespace

float to_float(const Item& number) {
  switch (number.type()) {
    case Type::integer: return number.get<Integer>().to_float();
    case Type::decimal: return number.get<Decimal>().to_float();
    case Type::xs_float: return number.get<float>();
    default: return static_cast<float>(number.get<double>());
  }
}

double to_double(const Item& number) {
  switch (number.type()) {
    case Type::integer: return number.get<Integer>().to_double();
    case Type::decimal: return number.get<Decimal>().to_double();
    case Type::xs_float: return number.get<float>();
    default: return number.get<double>();
  }
}

Decimal to_decimal(const Item& number) {
  switch (number.type()) {
    case Type::integer: return number.get<Integer>();
    case Type::decimal: return number.get<Decimal>();
    default: return Decimal::from_double(to_double(number));
  }
}

bool is_zero_or_nan(const Item& number) {
  if (!is_floating(number.type())) return to_decimal(number) == Decimal();
  const double value = to_double(number);
  return value == 0 || std::isnan(value);
}

std::partial_ordering compare_numbers(const Item& a, const Item& b) {
  switch (std::max(a.type(), b.type())) {
    case Type::integer: return a.get<Integer>() <=> b.get<Integer>();
    case Type::decimal: return to_decimal(a) <=> to_decimal(b);
    case Type::xs_float: return to_float(a) <=> to_float(b);
    default: return to_double(a) <=> to_double(b);
  }
}

Item calculate_numbers(const Item& a, ArithmeticOp op, const Item& b) {
  switch (std::max(a.type(), b.type())) {
    case Type::integer: return calculate_integers(a.get<Integer>(), op, b.get<Integer>());
    case Type::decimal: return calculate_decimals(to_decimal(a), op, to_decimal(b));
    case Type::xs_float: return calculate_reals(to_float(a), op, to_float(b));
    default: return calculate_reals(to_double(a), op, to_double(b));
  }
}

Item negate_number(const Item& number) {
  switch (number.type()) {
    case Type::integer: return integer_item(-number.get<Integer>());
    case Type::decimal: return decimal_item(-number.get<Decimal>());
    case Type::xs_float: return float_item(-number.get<float>());
    default: return double_item(-number.get<double>());
  }
}

Item round_number(const Item& number, int places, Rounding rounding) {
  switch (number.type()) {
    case Type::integer: return integer_item(to_decimal(number).round(places, rounding).truncate());
    case Type::decimal: return decimal_item(number.get<Decimal>().round(places, rounding));
    case Type::xs_float:
      return float_item(static_cast<float>(round_double(number.get<float>(), places, rounding)));
    default: return double_item(round_double(number.get<double>(), places, rounding));
  }
}

std::string format_float(float value) { return format_real(value); }
std::string format_double(double value) { return format_real(value); }

}  // namespace oddsmith::xpath
