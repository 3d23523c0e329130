#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "schema/datatypes/date_time.hpp"
#include "schema/xpath/values/item.hpp"
#include "schema/xpath/values/operators.hpp"

/// This header adds to XML Schema's dates, times and durations what section 10 of XPath's Functions
/// and Operators asks for: two more types of duration, casts, and arithmetic. The implicit time
/// zone is UTC, and durations are rounded to microseconds. A function throws Error if its result is
/// out of range.
namespace oddsmith::xpath {

/// These return nothing if the text is not valid for the type.
std::optional<Item> parse_instant(std::string_view text, Type type);
std::optional<Item> parse_duration(std::string_view text, Type type);

std::string format_instant(const DateTime& value, Type type);
std::string format_duration(const Duration& value, Type type);

/// These drop the parts of a value that the type does not have.
Item restrict_instant(const DateTime& value, Type type);
Item restrict_duration(Duration value, Type type);

Decimal to_decimal(datatypes::Seconds seconds);

/// Tells whether the values of a type of instant or duration can be less and greater.
bool has_total_order(Type type);

/// Returns nothing if the operator is not defined for the two types in this order.
std::optional<Item> calculate_temporal(const Item& a, ArithmeticOp op, const Item& b);

}  // namespace oddsmith::xpath
