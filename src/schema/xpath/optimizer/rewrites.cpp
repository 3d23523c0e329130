#include "schema/xpath/optimizer/rewrites.hpp"

#include "core/base/text.hpp"
#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/optimizer/dependencies.hpp"
#include "schema/xpath/optimizer/predicates.hpp"

namespace oddsmith::xpath {
namespace {

/// Tells whether the value is sure to be exactly one boolean.
bool gives_boolean(const Operand& operand) {
  const Expression& expression = *without_memo(operand);
  if (const auto* let = expression.as<expr::Let>()) return gives_boolean(let->binding.body);
  return expression.is<expr::Quantified, expr::Logical, expr::BooleanTest, expr::GeneralComparison,
                       expr::InstanceOf, expr::Castable>();
}

/// A function that is written into a call of filter() or for-each() is the body of a loop.
std::optional<Expression> rewrite_inline_loop(const expr::FunctionCall& call) {
  const auto* function = without_memo(call.arguments[1])->as<expr::InlineFunction>();
  if (function == nullptr || function->parameters.size() != 1 ||
      dependencies_of(function->body).on_focus())
    return std::nullopt;
  const Slot item = function->parameters.front();
  if (call.function->name == "for-each")
    return Expression{expr::For{{item, call.arguments[0], function->body}}};
  if (!gives_boolean(function->body)) return std::nullopt;
  const Operand test = make(expr::Let{{item, make(expr::ContextItem{}), function->body}});
  return Expression{expr::Filter{call.arguments[0], {{test}}}};
}

/// A conversion that cannot fail would only hide its operand.
std::optional<Expression> rewrite_conversion(const expr::Convert& conversion) {
  if (!gives_boolean(conversion.operand) ||
      !has_type(singleton(boolean_item(true)), conversion.type))
    return std::nullopt;
  return *conversion.operand;
}

/// `test = true()` is the test itself.
std::optional<Expression> rewrite_truth(const Expression& expression) {
  for (const bool value : {true, false}) {
    const auto comparison = as_comparison_of(expression, value ? "true" : "false");
    if (!comparison || is_ordering(comparison->op) || !gives_boolean(comparison->right)) continue;
    const bool is_negated = value != (comparison->op == CompareOp::equal);
    return Expression{expr::BooleanTest{comparison->right, false, is_negated}};
  }
  return std::nullopt;
}

/// XPath 1.0 has no `is`, and so compares the results of generate-id().
std::optional<Expression> rewrite_identity(const Expression& expression) {
  const auto comparison = as_comparison_of(expression, "generate-id");
  if (!comparison || is_ordering(comparison->op)) return std::nullopt;
  const auto one_item_in = [](const Operand& side) -> Operand {
    const expr::FunctionCall* call = as_call_of(*without_memo(side), "generate-id");
    if (call == nullptr) return nullptr;
    const Operand& argument = call->arguments.front();
    const auto* variable = argument->as<expr::VariableRef>();
    const bool is_current = variable != nullptr && variable->slot == current_slot;
    return is_current || argument->is<expr::ContextItem>() ? argument : nullptr;
  };
  const expr::NodeComparison same{NodeCompareOp::is, one_item_in(comparison->left),
                                  one_item_in(comparison->right)};
  if (!same.left || !same.right) return std::nullopt;
  return Expression{expr::BooleanTest{make(same), false, comparison->op == CompareOp::not_equal}};
}

std::optional<Expression> rewrite_call(const expr::FunctionCall& call) {
  const std::string_view name = call.function->name;
  if (is_one_of("filter for-each", name)) return rewrite_inline_loop(call);
  if (!is_one_of("boolean not exists empty", name)) return std::nullopt;
  return Expression{expr::BooleanTest{call.arguments.front(), is_one_of("exists empty", name),
                                      is_one_of("not empty", name)}};
}

/// The items need not be counted to tell whether there are any.
std::optional<Expression> rewrite_count(const Expression& expression) {
  const auto comparison = as_comparison_of(expression, "count");
  if (!comparison) return std::nullopt;
  const auto count = as_literal_count(*comparison->right);
  const CompareOp op = comparison->op;
  const bool wants_some =
      (count == 0U && (op == CompareOp::greater || op == CompareOp::not_equal)) ||
      (count == 1U && op == CompareOp::greater_or_equal);
  const bool wants_none =
      (count == 0U && op == CompareOp::equal) || (count == 1U && op == CompareOp::less);
  if (!wants_some && !wants_none) return std::nullopt;
  const Operand& items = as_call_of(*without_memo(comparison->left), "count")->arguments.front();
  return Expression{expr::BooleanTest{items, true, wants_none}};
}

/// A general comparison atomizes its sides anyway, and does not count their values.
Operand without_distinct_values(const Operand& side) {
  const expr::FunctionCall* call = as_call_of(*side, "distinct-values");
  if (call == nullptr) call = as_call_of(*side, "data");
  const bool is_needless =
      call != nullptr && call->arguments.size() == 1 && gives_nodes(*call->arguments.front());
  return is_needless ? call->arguments.front() : side;
}

/// `a//b` is one step on the descendant axis, unless b counts positions among siblings.
std::optional<Expression> rewrite_descendants(const expr::Path& path) {
  const auto* start = path.left->as<expr::Path>();
  const auto* step = path.right->as<expr::AxisStep>();
  if (start == nullptr || step == nullptr || !is_any_depth_step(*start->right) ||
      step->axis != Axis::child || has_positional_predicate(step->predicates))
    return std::nullopt;
  expr::AxisStep descendants = *step;
  descendants.axis = Axis::descendant;
  return Expression{expr::Path{start->left, make(std::move(descendants))}};
}

/// A step can stop at the node that it looks for, where a filter gets all of them first.
std::optional<Expression> rewrite_filtered_step(const expr::Filter& filter) {
  const auto* base = filter.base->as<expr::AxisStep>();
  if (base == nullptr) return std::nullopt;
  expr::AxisStep step = *base;
  if (!is_reverse(step.axis)) {
    step.predicates.insert(step.predicates.end(), filter.predicates.begin(),
                           filter.predicates.end());
  } else if (filter.predicates.size() == 1 &&
             as_call_of(*filter.predicates.front().test, "last") != nullptr) {
    step.predicates.push_back({make(expr::Literal{integer_item(1)})});
  } else {
    return std::nullopt;
  }
  return Expression{std::move(step)};
}

/// `preceding::a | preceding::b` is one step, whose nodes are a slice of one list.
std::optional<Expression> rewrite_union(const expr::SetOperation& set) {
  const auto* left = set.left->as<expr::AxisStep>();
  const auto* right = set.right->as<expr::AxisStep>();
  constexpr std::array sideways{Axis::preceding, Axis::following, Axis::preceding_sibling,
                                Axis::following_sibling};
  if (set.op != SetOp::set_union || left == nullptr || right == nullptr ||
      left->axis != right->axis || !contains(sideways, left->axis) ||
      has_positional_predicate(left->predicates) || has_positional_predicate(right->predicates))
    return std::nullopt;
  const auto on_self = [](const expr::AxisStep& step) {
    return make(expr::AxisStep{Axis::self, step.test, step.predicates});
  };
  const Operand either =
      make(expr::Logical{LogicalOp::logical_or, on_self(*left), on_self(*right)});
  const NodeTest test{left->test.kind == right->test.kind ? left->test.kind : std::nullopt};
  return Expression{expr::AxisStep{left->axis, test, {{either}}}};
}

std::optional<Expression> find_rewrite(const Expression& expression) {
  if (const auto* call = expression.as<expr::FunctionCall>()) return rewrite_call(*call);
  if (const auto* path = expression.as<expr::Path>()) return rewrite_descendants(*path);
  if (const auto* filter = expression.as<expr::Filter>()) return rewrite_filtered_step(*filter);
  if (const auto* set = expression.as<expr::SetOperation>()) return rewrite_union(*set);
  if (const auto* conversion = expression.as<expr::Convert>())
    return rewrite_conversion(*conversion);
  if (auto test = rewrite_truth(expression)) return test;
  if (auto test = rewrite_identity(expression)) return test;
  return rewrite_count(expression);
}

}  // namespace

bool is_any_depth_step(const Expression& expression) {
  const auto* step = expression.as<expr::AxisStep>();
  return step != nullptr && step->axis == Axis::descendant_or_self && step->predicates.empty() &&
         !step->test.kind;
}

Expression rewrite(Expression expression) {
  if (auto* comparison = std::get_if<expr::GeneralComparison>(&expression.node);
      comparison != nullptr && !comparison->xpath1_compat) {
    comparison->left = without_distinct_values(comparison->left);
    comparison->right = without_distinct_values(comparison->right);
  }
  if (auto rewritten = find_rewrite(expression)) return std::move(*rewritten);
  return expression;
}

}  // namespace oddsmith::xpath
