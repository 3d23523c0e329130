#pragma once

#include <string_view>

#include "schema/xpath/values/item.hpp"

/// This header converts items between atomic types, as section 19 of XPath's Functions and
/// Operators says.
namespace oddsmith::xpath {

/// These atomize a node first, and throw Error if the item cannot have the type.
Item cast(const Item& item, Type type);
Item cast(const Item& item, std::string_view type);

/// Only a string that becomes a name needs the namespaces.
Item cast(const Item& item, std::string_view type, const Namespaces& namespaces);

/// These atomize an argument of a function, cast it if it is untyped, and promote it. They throw
/// Error if it is of another type.
Item convert_argument(const Item& item, Type type);
Item convert_to_number(const Item& item);

/// Casts to xs:double as number() does, and so returns NaN where the cast fails.
double number_of(const Item& item);

}  // namespace oddsmith::xpath
