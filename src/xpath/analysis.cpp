#include "xpath/analysis.hpp"

#include "base/text.hpp"
#include "xpath/functions.hpp"

namespace oddsmith::xpath {
namespace {

using Op = Expression::Op;

bool calls(const Expression& expression, std::string_view names) {
  return expression.op == Op::call && has_word(names, expression.function->name);
}

/// A predicate and the right of a path have a focus of their own.
bool asks_position(const Expression& expression) {
  if (expression.op == Op::step) return false;
  const bool moves_on =
      expression.op == Op::path || expression.op == Op::map || expression.op == Op::filter;
  const auto& operands = expression.operands;
  return calls(expression, "position last") ||
         std::any_of(operands.begin(), moves_on ? operands.begin() + 1 : operands.end(),
                     asks_position);
}

bool is_never_number(const Expression& expression) {
  const Op op = expression.op;
  if (op == Op::path) return is_never_number(expression.operands.back());
  return (op >= Op::some && op <= Op::node_comparison) ||
         (op >= Op::unite && op <= Op::instance_of) || op == Op::step || op == Op::castable ||
         calls(expression,
               "not boolean exists empty matches contains starts-with ends-with normalize-space id "
               "key lang");
}

bool is_self_contained(const Expression& expression) {
  return expression.op != Op::variable && !calls(expression, "current") &&
         std::all_of(expression.operands.begin(), expression.operands.end(), is_self_contained);
}

Expression simple_path(Expression left, Expression right) {
  Expression path{Op::path};
  path.is_constant = (left.op == Op::root || left.is_constant) && is_self_contained(right);
  left.is_constant = left.is_constant && !path.is_constant;
  path.operands.push_back(std::move(left));
  path.operands.push_back(std::move(right));
  return path;
}

}  // namespace

bool depends_on_position(const Expression& predicate) {
  return !is_never_number(predicate) || asks_position(predicate);
}

Expression joined_path(Expression left, Expression right, bool is_deep) {
  if (!is_deep) return simple_path(std::move(left), std::move(right));
  auto& predicates = right.operands;
  if (right.op != Op::step || right.axis != Axis::child ||
      std::any_of(predicates.begin(), predicates.end(),
                  [](auto& each) { return each.is_positional; }))
    return simple_path(
        simple_path(std::move(left),
                    {.op = Op::step, .axis = Axis::descendant_or_self, .test = NodeTest{}}),
        std::move(right));
  right.axis = Axis::descendant;
  if (left.op != Op::root || std::all_of(predicates.begin(), predicates.end(), is_self_contained))
    return simple_path(std::move(left), std::move(right));
  // In //a[@b = $c], the elements need to be found only once.
  const std::vector<Expression> filters = std::exchange(predicates, {});
  Expression result = simple_path(std::move(left), std::move(right));
  for (const Expression& each : filters) result = {Op::filter, {std::move(result), each}};
  return result;
}

}  // namespace oddsmith::xpath
