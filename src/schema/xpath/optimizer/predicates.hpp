#pragma once

#include "schema/xpath/syntax/expression.hpp"

/// This header works out which short cuts the evaluator may take for tests in square brackets.
namespace oddsmith::xpath {

/// Tells whether a test, or its outcome, may depend on where an item stands.
bool is_positional(const Operand& test);

bool has_positional_predicate(const std::vector<Predicate>& predicates);

/// Gives each predicate its plan. [a and b] becomes [a][b] where that means the same.
std::vector<Predicate> plan_predicates(const std::vector<Predicate>& predicates);

/// This is what a general comparison and a value comparison have in common.
struct Comparison {
  CompareOp op;
  Operand left;
  Operand right;
};

/// Returns the comparison with a call of this function on its left, if it has one on either side.
std::optional<Comparison> as_comparison_of(const Expression& expression, std::string_view function);

/// Returns nothing unless the expression is an integer literal that can be a position or a count.
std::optional<std::size_t> as_literal_count(const Expression& expression);

}  // namespace oddsmith::xpath
