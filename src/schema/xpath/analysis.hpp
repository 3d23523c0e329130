#pragma once

#include "schema/xpath/expression.hpp"

/// This header has the static analysis of expressions, and the rewrites that make them cheaper to
/// evaluate.
namespace oddsmith::xpath {

/// Works out which short cuts the evaluator may take for a test in square brackets.
Predicate analyze_predicate(Expression test);

bool has_positional_predicate(const expr::AxisStep& step);

/// Tells whether an expression is an axis step, or a path that ends in one.
inline bool gives_nodes(const Expression& expression) {
  return last_step_of(expression) != nullptr;
}

/// Rewrites a comparison of count() with 0, so that the nodes need not be counted.
Expression simplify_count(Expression expression);

/// Makes `left/right`.
Expression make_path(Expression left, Expression right);

/// Makes `left//right`, with a single step on the descendant axis where that means the same.
Expression make_descendant_path(Expression left, Expression right);

}  // namespace oddsmith::xpath
