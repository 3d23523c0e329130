#pragma once

#include "schema/xpath/syntax/expression.hpp"

/// This header gives several spellings of an expression one form, which is the cheapest.
namespace oddsmith::xpath {

/// Looks only at the top of an expression whose children are optimized already.
Expression rewrite(Expression expression);

/// Tells whether an expression is the step that `//` stands for.
bool is_any_depth_step(const Expression& expression);

}  // namespace oddsmith::xpath
