#pragma once

#include <compare>
#include <cstdint>
#include <optional>

#include "schema/xpath/values/item.hpp"

/// This header compares atomic values and calculates with them, by the operator mapping in appendix
/// B.2 of XPath 3.1.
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

/// Returns the operator that means the same when the sides change places.
CompareOp mirrored(CompareOp op);

/// Compares two atomic items, and takes untyped ones as strings. It returns nothing if their types
/// cannot be compared, or if `needs_order` is set and they can only be equal or unequal.
std::optional<std::partial_ordering> compare(const Item& a, const Item& b, bool needs_order);

/// Compares as `eq` and its kin do. Throws Error if the types cannot be compared.
bool compare_values(const Item& a, CompareOp op, const Item& b);

/// Compares one pair as `=` and its kin do, where an untyped value takes the type of the other
/// side.
bool compare_generally(const Item& a, CompareOp op, const Item& b, bool xpath1_compat);

/// Throws Error if the operator is not defined for the two types, or if the result is out of range.
Item calculate(const Item& a, ArithmeticOp op, const Item& b);

}  // namespace oddsmith::xpath
