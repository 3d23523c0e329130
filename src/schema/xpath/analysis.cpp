#include "schema/xpath/analysis.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "schema/xpath/functions.hpp"

namespace oddsmith::xpath {
namespace {

bool calls(const Expression& expression, std::string_view names) {
  const auto* call = expression.as<expr::FunctionCall>();
  return call != nullptr && is_one_of(names, call->function->name);
}

/// A predicate and the right side of a path have a focus of their own, and are left out.
std::vector<const Expression*> operands_with_same_focus(const Expression& expression) {
  if (expression.is<expr::AxisStep>()) return {};
  auto operands = operands_of(expression);
  if (expression.is<expr::Path, expr::SimpleMap, expr::Filter>()) operands.pop_back();
  return operands;
}

bool any_operand(const std::vector<const Expression*>& operands, bool (*test)(const Expression&)) {
  return std::any_of(operands.begin(), operands.end(), [&](auto* each) { return test(*each); });
}

bool uses_position(const Expression& expression) {
  return calls(expression, "position last") ||
         any_operand(operands_with_same_focus(expression), uses_position);
}

bool uses_focus(const Expression& expression) {
  return expression.is<expr::ContextItem, expr::Root, expr::AxisStep>() ||
         calls(expression, "position last") ||
         any_operand(operands_with_same_focus(expression), uses_focus);
}

bool uses_current(const Expression& expression) {
  return calls(expression, "current") || any_operand(operands_of(expression), uses_current);
}

/// Tells whether the value may change while the focus stays the same.
bool uses_bindings(const Expression& expression) {
  return expression.is<expr::VariableRef>() || calls(expression, "current") ||
         any_operand(operands_of(expression), uses_bindings);
}

bool is_never_number(const Expression& expression) {
  if (const auto* path = expression.as<expr::Path>()) return is_never_number(*path->right);
  return expression.is<expr::Quantified, expr::Logical, expr::GeneralComparison,
                       expr::ValueComparison, expr::NodeComparison, expr::SetOperation,
                       expr::InstanceOf, expr::Castable, expr::AxisStep>() ||
         calls(expression,
               "not boolean exists empty matches contains starts-with ends-with normalize-space id "
               "key lang");
}

/// This is what a general comparison and a value comparison have in common.
struct Comparison {
  CompareOp op;
  Operand left;
  Operand right;
};

std::optional<Comparison> find_comparison(const Expression& expression,
                                          std::initializer_list<CompareOp> operators) {
  std::optional<Comparison> found;
  if (const auto* general = expression.as<expr::GeneralComparison>())
    found = {general->op, general->left, general->right};
  if (const auto* value = expression.as<expr::ValueComparison>())
    found = {value->op, value->left, value->right};
  if (found && !contains(operators, found->op)) return std::nullopt;
  return found;
}

std::optional<std::size_t> literal_count(const Expression& expression) {
  const auto* literal = expression.as<expr::Literal>();
  if (literal == nullptr || literal->value.type() != Type::integer) return std::nullopt;
  const Integer count = literal->value.get<Integer>();
  if (count < 0 || count > UINT32_MAX) return std::nullopt;
  return static_cast<std::size_t>(count.magnitude());
}

std::size_t find_last_position(const Expression& test) {
  const auto bound =
      find_comparison(test, {CompareOp::equal, CompareOp::less, CompareOp::less_or_equal});
  const bool limits_position = bound && calls(*bound->left, "position");
  return literal_count(limits_position ? *bound->right : test).value_or(SIZE_MAX);
}

std::optional<Predicate::Lookup> find_lookup(const Expression& test) {
  const auto equality = find_comparison(test, {CompareOp::equal});
  if (!equality) return std::nullopt;
  for (const auto& sides : {Predicate::Lookup{equality->right, equality->left},
                            Predicate::Lookup{equality->left, equality->right}}) {
    if (!uses_bindings(*sides.key) && !uses_focus(*sides.wanted)) return sides;
  }
  return std::nullopt;
}

}  // namespace

Predicate analyze_predicate(Expression test) {
  Predicate predicate{.is_positional = !is_never_number(test) || uses_position(test),
                      .uses_current = uses_current(test),
                      .last_position = find_last_position(test)};
  if (!predicate.is_positional) predicate.lookup = find_lookup(test);
  predicate.test = make_operand(std::move(test));
  return predicate;
}

bool has_positional_predicate(const expr::AxisStep& step) {
  return std::any_of(step.predicates.begin(), step.predicates.end(),
                     [](const Predicate& each) { return each.is_positional; });
}

Expression simplify_count(Expression expression) {
  const auto comparison =
      find_comparison(expression, {CompareOp::greater, CompareOp::not_equal, CompareOp::equal});
  if (!comparison || !calls(*comparison->left, "count") || literal_count(*comparison->right) != 0U)
    return expression;
  expr::FunctionCall call = *comparison->left->as<expr::FunctionCall>();
  if (call.arguments.empty() || !gives_nodes(call.arguments.front())) return expression;
  call.function = find_function(comparison->op == CompareOp::equal ? "not" : "boolean");
  return {std::move(call)};
}

Expression make_path(Expression left, Expression right) {
  auto* start = std::get_if<expr::Path>(&left.node);
  const bool has_constant_start = left.is<expr::Root>() || (start != nullptr && start->is_constant);
  const bool is_constant = has_constant_start && !uses_bindings(right);
  // Only the longest constant path is worth caching.
  if (is_constant && start != nullptr) start->is_constant = false;
  return {expr::Path{make_operand(std::move(left)), make_operand(std::move(right)), is_constant}};
}

Expression make_descendant_path(Expression left, Expression right) {
  auto* step = std::get_if<expr::AxisStep>(&right.node);
  if (step != nullptr && step->axis == Axis::child && !has_positional_predicate(*step)) {
    step->axis = Axis::descendant;
    return make_path(std::move(left), std::move(right));
  }
  return make_path(make_path(std::move(left), {expr::AxisStep{Axis::descendant_or_self}}),
                   std::move(right));
}

}  // namespace oddsmith::xpath
