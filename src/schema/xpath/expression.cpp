#include "schema/xpath/expression.hpp"

#include "core/base/overloaded.hpp"

namespace oddsmith::xpath {
namespace {

using Operands = std::vector<const Expression*>;

template <class Node>
concept HasTwoSides = requires(Node node) {
  node.left;
  node.right;
};

template <class Node>
concept HasOneOperand = requires(Node node) {
  node.operand;
};

template <class Node>
concept HasBinding = requires(Node node) {
  node.binding;
};

Operands point_to_each(const std::vector<Expression>& expressions) {
  Operands all;
  for (const Expression& each : expressions) all.push_back(&each);
  return all;
}

Operands tests_of(const std::vector<Predicate>& predicates) {
  Operands all;
  for (const Predicate& each : predicates) all.push_back(each.test.get());
  return all;
}

}  // namespace

Operand make_operand(Expression expression) {
  return std::make_shared<const Expression>(std::move(expression));
}

std::vector<const Expression*> operands_of(const Expression& expression) {
  return std::visit(
      Overloaded{
          [](const expr::Literal& /*node*/) { return Operands(); },
          [](const expr::VariableRef& /*node*/) { return Operands(); },
          [](const expr::ContextItem& /*node*/) { return Operands(); },
          [](const expr::Root& /*node*/) { return Operands(); },
          [](const expr::Failure& /*node*/) { return Operands(); },
          [](const HasOneOperand auto& node) { return Operands{node.operand.get()}; },
          [](const HasTwoSides auto& node) {
            return Operands{node.left.get(), node.right.get()};
          },
          [](const HasBinding auto& node) {
            return Operands{node.binding.value.get(), node.binding.body.get()};
          },
          [](const expr::Comma& node) { return point_to_each(node.members); },
          [](const expr::Range& node) {
            return Operands{node.first.get(), node.last.get()};
          },
          [](const expr::If& node) {
            return Operands{node.condition.get(), node.then_branch.get(), node.else_branch.get()};
          },
          [](const expr::FunctionCall& node) { return point_to_each(node.arguments); },
          [](const expr::AxisStep& node) { return tests_of(node.predicates); },
          [](const expr::Filter& node) {
            return Operands{node.base.get(), node.predicate.test.get()};
          }},
      expression.node);
}

const expr::AxisStep* last_step_of(const Expression& expression) {
  if (const auto* path = expression.as<expr::Path>()) return path->right->as<expr::AxisStep>();
  return expression.as<expr::AxisStep>();
}

}  // namespace oddsmith::xpath
