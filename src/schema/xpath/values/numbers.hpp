#pragma once

#include <compare>
#include <string>

#include "schema/xpath/values/item.hpp"
#include "schema/xpath/values/operators.hpp"
#include "schema/xpath/values/rounding.hpp"

/// This header works on items of the four numeric types together, with the type promotion of
/// appendix B.1 of XPath 2.0. Every item that its functions take must be a number.
namespace oddsmith::xpath {

/// These return the nearest value.
float to_float(const Item& number);
double to_double(const Item& number);
/// The number must be finite.
Decimal to_decimal(const Item& number);

bool is_zero_or_nan(const Item& number);

std::partial_ordering compare_numbers(const Item& a, const Item& b);

/// Throws Error on an overflow of an exact type, or on its division by zero.
Item calculate_numbers(const Item& a, ArithmeticOp op, const Item& b);

Item negate_number(const Item& number);

/// The result has the type of the number. A negative number of places rounds to tens and so on.
Item round_number(const Item& number, int places, Rounding rounding);

/// These write the fewest digits that read back as the same value, in the form that a cast to
/// xs:string prescribes.
std::string format_float(float value);
std::string format_double(double value);

}  // namespace oddsmith::xpath
