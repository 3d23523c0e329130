#include "schema/xpath/operators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "schema/xpath/date_time.hpp"

// Comparison and arithmetic.
namespace oddsmith::xpath {
namespace {

std::partial_ordering equal_if(bool is_equal) {
  return is_equal ? std::partial_ordering::equivalent : std::partial_ordering::unordered;
}

long double promoted(const Item& item, Type type) {
  return type <= Type::decimal ? item.number : number_item(item.number, type).number;
}

template <class Real>
Real operate(Real a, ArithmeticOp op, Real b) {
  switch (op) {
    case ArithmeticOp::add: return a + b;
    case ArithmeticOp::subtract: return a - b;
    case ArithmeticOp::multiply: return a * b;
    case ArithmeticOp::modulo: return std::fmod(a, b);
    default: return a / b;
  }
}

Item calculate_numbers(const Item& a, ArithmeticOp op, const Item& b) {
  const Type type = std::max(a.type, b.type);
  const long double x = promoted(a, type);
  const long double y = promoted(b, type);
  const bool divides = op == ArithmeticOp::divide || op == ArithmeticOp::integer_divide ||
                       op == ArithmeticOp::modulo;
  if (divides && y == 0 && (type <= Type::decimal || op == ArithmeticOp::integer_divide))
    throw Error("a number is divided by zero");
  if (op == ArithmeticOp::integer_divide)
    return cast(calculate_numbers(a, ArithmeticOp::divide, b), Type::integer);
  // A decimal is only near its value, which must not make 0.3 mod 0.1 nearly 0.1.
  if (op == ArithmeticOp::modulo && type == Type::decimal)
    return calculate_numbers(
        a, ArithmeticOp::subtract,
        calculate_numbers(calculate_numbers(a, ArithmeticOp::integer_divide, b),
                          ArithmeticOp::multiply, b));
  if (type > Type::decimal)
    return number_item(operate(static_cast<double>(x), op, static_cast<double>(y)), type);
  const long double result = operate(x, op, y);
  if (type == Type::integer || divides || op == ArithmeticOp::multiply)
    return number_item(result, op == ArithmeticOp::divide ? Type::decimal : type);
  // A sum has no more places than the larger operand had room for.
  const long double scale =
      std::pow(10.0L, 17 - std::floor(std::log10(std::max({std::abs(x), std::abs(y), 1.0L}))));
  return number_item(std::round(result * scale) / scale, type);
}

bool is_totally_ordered(const Item& item) {
  return item.is_duration() && item.type != Type::duration;
}
long double amount_of(const Item& duration) {
  return duration.type == Type::year_month_duration ? duration.months : duration.number;
}

Item duration_of(long double amount, Type type) {
  if (!std::isfinite(amount) || (type == Type::year_month_duration && std::abs(amount) > INT32_MAX))
    throw Error("a duration is out of range");
  if (type == Type::day_time_duration)
    return {.type = type, .number = std::round(amount * 1e6L) / 1e6L};
  return {.type = type, .months = static_cast<std::int32_t>(std::floor(amount + 0.5L))};
}

std::optional<Item> calculate_times(const Item& a, ArithmeticOp op, const Item& b) {
  const bool adds = op == ArithmeticOp::add || op == ArithmeticOp::subtract;
  const bool is_moment = a.is_instant() && a.type <= Type::time;
  if (is_moment && a.type == b.type && op == ArithmeticOp::subtract)
    return duration_of(utc_seconds(a) - utc_seconds(b), Type::day_time_duration);
  if (is_moment && adds && is_totally_ordered(b) &&
      (a.type != Type::time || b.type == Type::day_time_duration))
    return op == ArithmeticOp::add ? add_duration(a, b.months, b.number)
                                   : add_duration(a, -b.months, -b.number);
  if (!is_totally_ordered(a)) return std::nullopt;
  if ((a.type == b.type && adds) ||
      (b.is_number() && (op == ArithmeticOp::multiply || op == ArithmeticOp::divide)))
    return duration_of(operate(amount_of(a), op, b.is_number() ? b.number : amount_of(b)), a.type);
  if (a.type == b.type && op == ArithmeticOp::divide)
    return calculate_numbers(number_item(amount_of(a), Type::decimal), op,
                             number_item(amount_of(b), Type::decimal));
  return std::nullopt;
}

}  // namespace

bool satisfies(std::partial_ordering order, CompareOp op) {
  switch (op) {
    case CompareOp::equal: return std::is_eq(order);
    case CompareOp::not_equal: return std::is_neq(order);
    case CompareOp::less: return std::is_lt(order);
    case CompareOp::less_or_equal: return std::is_lteq(order);
    case CompareOp::greater: return std::is_gt(order);
    case CompareOp::greater_or_equal: break;
  }
  return std::is_gteq(order);
}

std::optional<std::partial_ordering> compare(const Item& a, const Item& b, bool needs_order) {
  if (a.is_text() && b.is_text()) return a.text <=> b.text;
  if (a.is_number() && b.is_number())
    return promoted(a, std::max(a.type, b.type)) <=> promoted(b, std::max(a.type, b.type));
  if (a.is_duration() && b.is_duration() && !needs_order)
    return equal_if(a.months == b.months && a.number == b.number);
  if (a.type != b.type) return std::nullopt;
  if (a.type == Type::boolean) return a.number <=> b.number;
  if (is_totally_ordered(a)) return amount_of(a) <=> amount_of(b);
  if (a.is_instant() && (a.type <= Type::time || !needs_order))
    return utc_seconds(a) <=> utc_seconds(b);
  if (needs_order) return std::nullopt;
  const auto identity = [](const Item& item) {
    const auto colon = item.type == Type::qname ? item.text.find_first_of(": ") : std::string::npos;
    return std::string_view(item.text).substr(
        colon != std::string::npos && item.text[colon] == ':' ? colon + 1 : 0);
  };
  return equal_if(identity(a) == identity(b));
}

Item calculate(const Item& a, ArithmeticOp op, const Item& b) {
  if (a.type == Type::untyped) return calculate(cast(a, Type::xs_double), op, b);
  if (b.type == Type::untyped) return calculate(a, op, cast(b, Type::xs_double));
  if (a.is_number() && b.is_number()) return calculate_numbers(a, op, b);
  auto result = calculate_times(a, op, b);
  if (!result && (op == ArithmeticOp::add || op == ArithmeticOp::multiply))
    result = calculate_times(b, op, a);
  if (!result)
    throw Error(
        fmt::format("there is no such arithmetic on xs:{} and xs:{}", type_name(a), type_name(b)));
  return *result;
}

}  // namespace oddsmith::xpath
