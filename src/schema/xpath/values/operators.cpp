#include "schema/xpath/values/operators.hpp"

#include <fmt/core.h>

#include "schema/xpath/values/casts.hpp"
#include "schema/xpath/values/numbers.hpp"
#include "schema/xpath/values/temporal.hpp"

namespace oddsmith::xpath {
namespace {

std::partial_ordering equal_if(bool is_equal) {
  return is_equal ? std::partial_ordering::equivalent : std::partial_ordering::unordered;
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

CompareOp mirrored(CompareOp op) {
  switch (op) {
    case CompareOp::less: return CompareOp::greater;
    case CompareOp::less_or_equal: return CompareOp::greater_or_equal;
    case CompareOp::greater: return CompareOp::less;
    case CompareOp::greater_or_equal: return CompareOp::less_or_equal;
    default: return op;
  }
}

std::optional<std::partial_ordering> compare(const Item& a, const Item& b, bool needs_order) {
  if (a.is_text() && b.is_text()) return a.text().compare(b.text()) <=> 0;
  if (a.is_number() && b.is_number()) return compare_numbers(a, b);
  if (a.is_duration() && b.is_duration() && !needs_order)
    return equal_if(a.get<Duration>() == b.get<Duration>());
  const Type type = a.type();
  if (type != b.type()) return std::nullopt;
  if (type == Type::boolean) return a.get<bool>() <=> b.get<bool>();
  if (is_binary(type)) return a.get<Binary>().bytes <=> b.get<Binary>().bytes;
  if (needs_order && !has_total_order(type)) return std::nullopt;
  if (type == Type::year_month_duration)
    return a.get<Duration>().months <=> b.get<Duration>().months;
  if (type == Type::day_time_duration)
    return a.get<Duration>().seconds <=> b.get<Duration>().seconds;
  if (is_instant(type)) return a.get<DateTime>().utc() <=> b.get<DateTime>().utc();
  return equal_if(a.qname() == b.qname());
}

bool compare_values(const Item& a, CompareOp op, const Item& b) {
  const auto order = compare(a, b, is_ordering(op));
  if (!order)
    throw Error(fmt::format("xs:{} and xs:{} cannot be compared so", type_name(a), type_name(b)));
  return satisfies(*order, op);
}

bool compare_generally(const Item& a, CompareOp op, const Item& b, bool xpath1_compat) {
  if (xpath1_compat && (a.is_number() || b.is_number() || is_ordering(op)))
    return satisfies(number_of(a) <=> number_of(b), op);
  if (a.type() == Type::untyped && !b.is_text())
    return compare_values(cast(a, b.is_number() ? Type::xs_double : b.type()), op, b);
  if (b.type() == Type::untyped && !a.is_text())
    return compare_values(a, op, cast(b, a.is_number() ? Type::xs_double : a.type()));
  return compare_values(a, op, b);
}

Item calculate(const Item& a, ArithmeticOp op, const Item& b) {
  if (a.type() == Type::untyped) return calculate(cast(a, Type::xs_double), op, b);
  if (b.type() == Type::untyped) return calculate(a, op, cast(b, Type::xs_double));
  if (a.is_number() && b.is_number()) return calculate_numbers(a, op, b);
  auto result = calculate_temporal(a, op, b);
  if (!result && (op == ArithmeticOp::add || op == ArithmeticOp::multiply))
    result = calculate_temporal(b, op, a);
  if (!result)
    throw Error(
        fmt::format("there is no such arithmetic on xs:{} and xs:{}", type_name(a), type_name(b)));
  return *result;
}

}  // namespace oddsmith::xpath
