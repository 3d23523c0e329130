#include "schema/xpath/analysis.hpp"

#include "core/base/text.hpp"
#include "schema/xpath/functions.hpp"

namespace oddsmith::xpath {
namespace {

using Op = Expression::Op;

bool calls(const Expression& expression, std::string_view names) {
  return expression.op == Op::call && is_one_of(names, expression.function->name);
}

/// A predicate and the right of a path have a focus of their own.
bool uses_position(const Expression& expression) {
  if (expression.op == Op::step) return false;
  const bool moves_on =
      expression.op == Op::path || expression.op == Op::map || expression.op == Op::filter;
  const auto& operands = expression.operands;
  return calls(expression, "position last") ||
         std::any_of(operands.begin(), moves_on ? operands.begin() + 1 : operands.end(),
                     uses_position);
}

bool is_never_number(const Expression& expression) {
  const Op op = expression.op;
  if (op == Op::path) return is_never_number(expression.operands.back());
  return (op >= Op::some && op <= Op::node_comparison) ||
         (op >= Op::set_union && op <= Op::instance_of) || op == Op::step || op == Op::castable ||
         calls(expression,
               "not boolean exists empty matches contains starts-with ends-with normalize-space id "
               "key lang");
}

bool is_self_contained(const Expression& expression) {
  return expression.op != Op::variable && !calls(expression, "current") &&
         std::all_of(expression.operands.begin(), expression.operands.end(), is_self_contained);
}

bool uses_current(const Expression& expression) {
  return calls(expression, "current") ||
         std::any_of(expression.operands.begin(), expression.operands.end(), uses_current);
}

bool uses_focus(const Expression& expression) {
  const Op op = expression.op;
  const auto& operands = expression.operands;
  if (op == Op::path || op == Op::map || op == Op::filter) return uses_focus(operands.front());
  return op == Op::context_item || op == Op::root || op == Op::step ||
         calls(expression, "position last") ||
         std::any_of(operands.begin(), operands.end(), uses_focus);
}

bool compares(const Expression& expression, std::string_view signs) {
  return (expression.op == Op::general_comparison || expression.op == Op::value_comparison) &&
         signs.find(expression.sign) != std::string_view::npos;
}

std::optional<std::size_t> as_count(const Expression& expression) {
  const Item& value = expression.literal;
  if (expression.op != Op::literal || value.type != Type::integer || value.number > UINT32_MAX)
    return std::nullopt;
  return static_cast<std::size_t>(value.number);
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

Expression as_predicate(Expression predicate) {
  const auto& sides = predicate.operands;
  predicate.is_positional = !is_never_number(predicate) || uses_position(predicate);
  predicate.uses_current = uses_current(predicate);
  const bool is_bound = compares(predicate, "=<l") && calls(sides[0], "position");
  predicate.last_position = as_count(is_bound ? sides[1] : predicate).value_or(SIZE_MAX);
  if (predicate.is_positional || !compares(predicate, "=")) return predicate;
  for (const std::uint8_t side : {0, 1}) {
    if (is_self_contained(sides[side]) && !uses_focus(sides[1U - side])) predicate.key_side = side;
  }
  return predicate;
}

bool gives_nodes(const Expression& expression) {
  return (expression.op == Op::path ? expression.operands.back() : expression).op == Op::step;
}

Expression simplified(Expression comparison) {
  auto& sides = comparison.operands;
  if (!compares(comparison, ">!=") || !calls(sides[0], "count") || as_count(sides[1]) != 0U ||
      !gives_nodes(sides[0].operands.front()))
    return comparison;
  sides[0].function = find_function(comparison.sign == '=' ? "not" : "boolean");
  return std::move(sides[0]);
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
  return simple_path(std::move(left), std::move(right));
}

}  // namespace oddsmith::xpath
