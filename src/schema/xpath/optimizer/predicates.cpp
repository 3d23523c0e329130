#include "schema/xpath/optimizer/predicates.hpp"

#include <algorithm>

#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/optimizer/dependencies.hpp"
#include "schema/xpath/optimizer/lookups.hpp"
#include "schema/xpath/syntax/program.hpp"

namespace oddsmith::xpath {
namespace {

bool is_never_number(const SequenceType& type) {
  const auto* atomic = std::get_if<AtomicType>(&type.item_type);
  return std::holds_alternative<NodeTest>(type.item_type) ||
         (atomic != nullptr && (atomic->name == "boolean" || atomic->name == "string"));
}

bool is_never_number(const Operand& operand) {
  const Expression& expression = *without_memo(operand);
  if (const auto* path = expression.as<expr::Path>()) return is_never_number(path->right);
  if (const auto* map = expression.as<expr::SimpleMap>()) return is_never_number(map->right);
  if (const auto* filter = expression.as<expr::Filter>()) return is_never_number(filter->base);
  if (const auto* let = expression.as<expr::Let>()) return is_never_number(let->binding.body);
  if (const auto* choice = expression.as<expr::If>())
    return is_never_number(choice->then_branch) && is_never_number(choice->else_branch);
  if (const auto* call = expression.as<expr::FunctionCall>())
    return call->function->has(Trait::never_gives_number);
  if (const auto* call = expression.as<expr::UserFunctionCall>())
    return is_never_number(call->function->signature->result);
  return expression.is<expr::Quantified, expr::Logical, expr::BooleanTest, expr::GeneralComparison,
                       expr::ValueComparison, expr::NodeComparison, expr::SetOperation,
                       expr::InstanceOf, expr::Castable, expr::AxisStep, expr::Root>();
}

std::optional<PositionTest> find_position_test(const Operand& test) {
  const auto comparison = as_comparison_of(*test, "position");
  PositionTest found{.bound = comparison ? comparison->right : test};
  if (comparison) found.op = comparison->op;
  const Dependencies depends = dependencies_of(found.bound);
  if (depends.on_position || depends.on_item_or_ancestor() || found.op == CompareOp::not_equal)
    return std::nullopt;
  return found;
}

std::size_t find_last_position(const PositionTest& test) {
  if (test.op == CompareOp::greater || test.op == CompareOp::greater_or_equal) return SIZE_MAX;
  return as_literal_count(*test.bound).value_or(SIZE_MAX);
}

std::optional<OrderTest> find_order_test(const Expression& test) {
  if (const auto* boolean = test.as<expr::BooleanTest>();
      boolean != nullptr && !boolean->tests_existence) {
    auto inner = find_order_test(*boolean->operand);
    if (inner) inner->is_negated = inner->is_negated != boolean->is_negated;
    return inner;
  }
  const auto* comparison = test.as<expr::NodeComparison>();
  if (comparison == nullptr) return std::nullopt;
  if (comparison->left->is<expr::ContextItem>() && !dependencies_of(comparison->right).on_focus())
    return OrderTest{comparison->op, comparison->right};
  if (!comparison->right->is<expr::ContextItem>() || dependencies_of(comparison->left).on_focus())
    return std::nullopt;
  if (comparison->op == NodeCompareOp::is) return OrderTest{NodeCompareOp::is, comparison->left};
  const bool is_before = comparison->op == NodeCompareOp::follows;
  return OrderTest{is_before ? NodeCompareOp::precedes : NodeCompareOp::follows, comparison->left};
}

void add_conditions(Operand test, std::vector<Predicate>& all) {
  if (const auto* both = test->as<expr::Logical>();
      both != nullptr && both->op == LogicalOp::logical_and) {
    add_conditions(both->left, all);
    add_conditions(both->right, all);
    return;
  }
  if (!is_never_number(test)) test = make(expr::BooleanTest{test});
  all.push_back({test,
                 {.is_positional = false,
                  .order_test = find_order_test(*test),
                  .loop = plan_loop(test, Outcome::is_true, std::nullopt)}});
}

}  // namespace

bool is_positional(const Operand& test) {
  return !is_never_number(test) || dependencies_of(test).on_position_or_size();
}

bool has_positional_predicate(const std::vector<Predicate>& predicates) {
  return std::any_of(predicates.begin(), predicates.end(),
                     [](const Predicate& each) { return each.plan.is_positional; });
}

std::vector<Predicate> plan_predicates(const std::vector<Predicate>& predicates) {
  std::vector<Predicate> all;
  for (const Predicate& each : predicates) {
    if (!is_positional(each.test)) {
      add_conditions(each.test, all);
      continue;
    }
    PredicatePlan plan{.position_test = find_position_test(each.test)};
    if (plan.position_test) plan.last_position = find_last_position(*plan.position_test);
    all.push_back({each.test, std::move(plan)});
  }
  return all;
}

std::optional<Comparison> as_comparison_of(const Expression& expression,
                                           std::string_view function) {
  std::optional<Comparison> found;
  if (const auto* general = expression.as<expr::GeneralComparison>())
    found = {general->op, general->left, general->right};
  if (const auto* value = expression.as<expr::ValueComparison>())
    found = {value->op, value->left, value->right};
  if (!found || as_call_of(*without_memo(found->left), function) != nullptr) return found;
  if (as_call_of(*without_memo(found->right), function) == nullptr) return std::nullopt;
  return Comparison{mirrored(found->op), found->right, found->left};
}

std::optional<std::size_t> as_literal_count(const Expression& expression) {
  const auto* literal = expression.as<expr::Literal>();
  if (literal == nullptr || literal->value.type() != Type::integer) return std::nullopt;
  const auto& count = literal->value.get<Integer>();
  if (count < 0 || count > INT32_MAX) return std::nullopt;
  return static_cast<std::size_t>(count.to_int64());
}

}  // namespace oddsmith::xpath
