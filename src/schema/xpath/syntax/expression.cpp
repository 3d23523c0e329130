#include "schema/xpath/syntax/expression.hpp"

namespace oddsmith::xpath {
namespace {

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

/// Collects the children of one node. Each overload is for the kinds that have the same members.
class ChildCollector {
 public:
  std::vector<Child> children;

  void operator()(const expr::Literal& /*node*/) {}
  void operator()(const expr::VariableRef& /*node*/) {}
  void operator()(const expr::ContextItem& /*node*/) {}
  void operator()(const expr::Root& /*node*/) {}
  void operator()(const expr::Failure& /*node*/) {}
  void operator()(const HasOneOperand auto& node) { add(node.operand); }
  void operator()(const HasTwoSides auto& node) { add(node.left, node.right); }
  void operator()(const HasBinding auto& node) {
    const bool is_loop = requires { node.plan; };
    add(node.binding.value);
    children.push_back({node.binding.body, false, is_loop, {&node.binding.slot, 1}});
  }
  void operator()(const expr::Comma& node) { add(node.members); }
  void operator()(const expr::If& node) { add(node.condition, node.then_branch, node.else_branch); }
  void operator()(const expr::FunctionCall& node) { add(node.arguments); }
  void operator()(const expr::UserFunctionCall& node) { add(node.arguments); }
  void operator()(const expr::DynamicCall& node) { add(node.function, node.arguments); }
  void operator()(const expr::InlineFunction& node) {
    children.push_back({node.body, !node.captures_focus, true, node.parameters});
  }
  void operator()(const expr::MapConstructor& node) { add(node.keys_and_values); }
  void operator()(const expr::ArrayConstructor& node) { add(node.members); }
  void operator()(const expr::MemberLookup& node) { add(node.base, node.key); }
  void operator()(const expr::Path& node) { add_loop(node.left, node.right); }
  void operator()(const expr::SimpleMap& node) { add_loop(node.left, node.right); }
  void operator()(const expr::AxisStep& node) { add(node.predicates); }
  void operator()(const expr::Filter& node) { add(node.base, node.predicates); }
  void operator()(const expr::NodeConstructor& node) { add(node.name, node.content); }
  void operator()(const expr::Sort& node) {
    add(node.operand);
    for (const expr::Sort::Key& each : node.keys) add_for_each_item(each.value);
  }

 private:
  void add(const Operand& operand) {
    if (operand) children.push_back({operand});
  }
  void add(const Operands& operands) {
    for (const Operand& each : operands) add(each);
  }
  void add(const std::vector<Predicate>& predicates) {
    for (const Predicate& each : predicates) add_for_each_item(each.test);
  }
  void add(const auto& first, const auto& second, const auto&... rest) {
    add(first);
    add(second, rest...);
  }
  void add_for_each_item(const Operand& operand) { children.push_back({operand, true, true}); }
  void add_loop(const Operand& items, const Operand& body) {
    add(items);
    add_for_each_item(body);
  }
};

}  // namespace

Operand make_operand(Expression expression) {
  return std::make_shared<const Expression>(std::move(expression));
}

Operand make_conversion(Operand operand, const SequenceType& type, std::string role) {
  if (type.allows_anything()) return operand;
  return make(expr::Convert{std::move(operand), type, std::move(role)});
}

std::vector<Child> children_of(const Expression& expression) {
  ChildCollector collector;
  std::visit(collector, expression.node);
  return std::move(collector.children);
}

Expression replace_children(Expression expression,
                            const std::function<Operand(const Child&)>& replace) {
  // The operands are members of this function's own copy, which is not const.
  for (const Child& each : children_of(expression))
    const_cast<Operand&>(each.operand) = replace(each);
  return expression;
}

const Operand& without_memo(const Operand& expression) {
  const auto* memo = expression->as<expr::Memo>();
  return memo == nullptr ? expression : memo->operand;
}

const expr::AxisStep* last_step_of(const Expression& expression) {
  if (const auto* path = expression.as<expr::Path>()) return path->right->as<expr::AxisStep>();
  return expression.as<expr::AxisStep>();
}

bool gives_nodes(const Expression& expression) {
  if (const auto* path = expression.as<expr::Path>()) return gives_nodes(*path->right);
  if (const auto* filter = expression.as<expr::Filter>()) return gives_nodes(*filter->base);
  if (const auto* memo = expression.as<expr::Memo>()) return gives_nodes(*memo->operand);
  return expression.is<expr::AxisStep, expr::Root, expr::SetOperation>();
}

}  // namespace oddsmith::xpath
