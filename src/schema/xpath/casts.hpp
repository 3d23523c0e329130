#pragma once

#include <string_view>

#include "schema/xpath/item.hpp"

/// This header converts items between atomic types, as section 17 of XPath's Functions and
/// Operators says.
namespace oddsmith::xpath {

/// These atomize a node first, and throw Error if the item cannot have the type.
Item cast(const Item& item, Type type);
Item cast(const Item& item, std::string_view type);

/// Casts to xs:double as number() does, and so returns NaN where the cast fails.
double number_of(const Item& item);

}  // namespace oddsmith::xpath
