#pragma once

#include "schema/xpath/expression.hpp"

/// What can be told of an expression without evaluating it.
namespace oddsmith::xpath {

/// With the fields set that tell how a predicate can be evaluated.
Expression as_predicate(Expression predicate);

/// Whether it is a step, or a path that ends in one.
bool gives_nodes(const Expression& expression);

/// A comparison of count() with 0 needs no count.
Expression simplified(Expression comparison);

/// `left/right`, as it is best evaluated.
Expression joined_path(Expression left, Expression right, bool is_deep);

}  // namespace oddsmith::xpath
