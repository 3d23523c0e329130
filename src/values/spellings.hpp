#pragma once

#include "grammar/pool.hpp"
#include "values/strings.hpp"

/// The strings that a pattern with no elements allows. Bounds on numbers, and the finer points of
/// dates and URIs, are not regular, so the true set is held between two that are.
namespace oddsmith::values {

Strings::Set at_most(const grammar::Node* pattern, Strings& strings);

/// With `given`, a data or value leaf, the result holds only for the strings that this allows.
Strings::Set at_least(const grammar::Node* pattern, Strings& strings,
                      const grammar::Node* given = nullptr);

}  // namespace oddsmith::values
