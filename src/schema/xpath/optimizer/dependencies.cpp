#include "schema/xpath/optimizer/dependencies.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "schema/xpath/functions/library.hpp"

namespace oddsmith::xpath {
namespace {

bool mentions_variable(const Expression& expression) {
  const std::vector<Child> children = children_of(expression);
  return expression.is<expr::VariableRef>() ||
         std::any_of(children.begin(), children.end(),
                     [](const Child& each) { return mentions_variable(*each.operand); });
}

/// The predicates may look at the ancestors, but not at any variable.
bool is_upward_step(const Expression& expression) {
  return goes_up(expression) && !mentions_variable(expression);
}

bool are_same_input(const Input& a, const Input& b) {
  return a.variable == b.variable && a.value->node.index() == b.value->node.index() &&
         a.value->is<expr::VariableRef, expr::Root>();
}

/// Leaves out what the parent itself provides to the child.
void add_dependencies(const Child& child, Dependencies& all) {
  Dependencies inner = dependencies_of(child.operand);
  if (!child.has_own_focus) {
    all.on_item = all.on_item || inner.on_item;
    all.on_position = all.on_position || inner.on_position;
    all.on_size = all.on_size || inner.on_size;
  }
  for (Input& input : inner.inputs) {
    const bool is_provided =
        input.variable ? contains(child.binds, *input.variable) : child.has_own_focus;
    const auto is_same = [&](const Input& each) { return are_same_input(each, input); };
    if (!is_provided && std::none_of(all.inputs.begin(), all.inputs.end(), is_same))
      all.inputs.push_back(std::move(input));
  }
}

/// Returns where an expression starts if all that it does is go up from there, or else null.
Operand start_of_way_up(const Expression& expression) {
  if (expression.is<expr::Root>() || is_upward_step(expression)) return make(expr::ContextItem{});
  if (const auto* path = expression.as<expr::Path>())
    return is_upward_step(*path->right) ? path->left : nullptr;
  const expr::FunctionCall* root = as_call_of(expression, "root");
  return root == nullptr ? nullptr : root->arguments.front();
}

}  // namespace

bool Dependencies::on_item_or_ancestor() const {
  return on_item ||
         std::any_of(inputs.begin(), inputs.end(), [](auto& each) { return !each.variable; });
}

bool Dependencies::on_variable(Slot slot) const {
  return std::any_of(inputs.begin(), inputs.end(),
                     [&](const Input& each) { return each.variable == slot; });
}

bool Dependencies::on_current_node() const {
  return std::any_of(inputs.begin(), inputs.end(), [](const Input& each) {
    return each.variable == current_slot && each.value->is<expr::VariableRef>();
  });
}

Operands Dependencies::all_inputs() const {
  Operands all;
  for (const Input& each : inputs) all.push_back(each.value);
  return all;
}

Operands Dependencies::inputs_from_variables() const {
  Operands all;
  for (const Input& each : inputs) {
    if (each.variable) all.push_back(each.value);
  }
  return all;
}

bool goes_up(const Expression& expression) {
  const auto* step = expression.as<expr::AxisStep>();
  return step != nullptr && (step->axis == Axis::parent || step->axis == Axis::ancestor ||
                             step->axis == Axis::ancestor_or_self);
}

std::optional<Input> as_input(const Operand& expression) {
  for (Operand part = expression; part; part = start_of_way_up(*part)) {
    if (const auto* variable = part->as<expr::VariableRef>())
      return Input{variable->slot, expression};
    if (part->is<expr::ContextItem>() && part != expression) return Input{std::nullopt, expression};
  }
  return std::nullopt;
}

Dependencies dependencies_of(const Operand& expression) {
  if (auto input = as_input(expression)) return {.inputs = {std::move(*input)}};
  Dependencies all{.on_item = expression->is<expr::ContextItem, expr::AxisStep>(),
                   .on_position = as_call_of(*expression, "position") != nullptr,
                   .on_size = as_call_of(*expression, "last") != nullptr};
  // A tail call has no value of its own that could be kept.
  if (const auto* call = expression->as<expr::UserFunctionCall>()) all.on_item = call->is_tail_call;
  for (const Child& child : children_of(*expression)) add_dependencies(child, all);
  return all;
}

}  // namespace oddsmith::xpath
