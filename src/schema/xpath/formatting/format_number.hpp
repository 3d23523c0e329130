#pragma once

#include "schema/xpath/formatting/decimal_format.hpp"
#include "schema/xpath/values/item.hpp"

/// This header writes a number by a picture such as "#,##0.00", as section 4.7 of XPath's Functions
/// and Operators says.
namespace oddsmith::xpath {

/// Throws Error if the picture is faulty.
std::string format_number(const Item& number, std::string_view picture,
                          const DecimalFormat& format);

}  // namespace oddsmith::xpath
