#pragma once

#include "xpath/expression.hpp"

/// What can be told of an expression without evaluating it.
namespace oddsmith::xpath {

/// Whether, as a predicate, it may be a number or ask for the position.
bool depends_on_position(const Expression& predicate);

/// `left/right`, as it is best evaluated.
Expression joined_path(Expression left, Expression right, bool is_deep);

}  // namespace oddsmith::xpath
