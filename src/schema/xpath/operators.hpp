#pragma once

#include <compare>
#include <cstdint>
#include <optional>

#include "schema/xpath/item.hpp"

/// This header compares atomic values and calculates with them, by the operator mapping in appendix
/// B.2 of XPath 2.0.
namespace oddsmith::xpath {

enum class CompareOp : std::uint8_t {
  equal,
  not_equal,
  less,
  less_or_equal,
  greater,
  greater_or_equal
};

enum class ArithmeticOp : std::uint8_t { add, subtract, multiply, divide, integer_divide, modulo };

/// Tells whether an operator needs values that have an order, and not only equality.
constexpr bool is_ordering(CompareOp op) {
  return op != CompareOp::equal && op != CompareOp::not_equal;
}

/// Tells whether an operator is true of two values that stand in this order.
bool satisfies(std::partial_ordering order, CompareOp op);

/// Compares two atomic items, and takes untyped ones as strings. It returns nothing if their types
/// cannot be compared, or if `needs_order` is set and they can only be equal or unequal.
std::optional<std::partial_ordering> compare(const Item& a, const Item& b, bool needs_order);

/// Throws Error if the operator is not defined for the two types, or if the result is out of range.
Item calculate(const Item& a, ArithmeticOp op, const Item& b);

}  // namespace oddsmith::xpath
