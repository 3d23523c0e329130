#pragma once

#include "schema/xpath/values/item.hpp"

/// This header writes a date or a time by a picture such as "[D1o] [MNn] [Y]", as section 9.8 of
/// XPath's Functions and Operators says. The calendar is the Gregorian one, with the weeks of ISO
/// 8601.
namespace oddsmith::xpath {

/// The item is an xs:dateTime, an xs:date or an xs:time. Throws Error if the picture is faulty, or
/// needs words of another language than English.
std::string format_date(const Item& instant, std::string_view picture, std::string_view language);

}  // namespace oddsmith::xpath
