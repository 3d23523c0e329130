#include <algorithm>

#include "schema/xpath/evaluation/evaluator.hpp"

// This is the part of the evaluator that matches nodes against patterns.
namespace oddsmith::xpath {
namespace {

bool is_on_axis(const XdmNode& node, Axis axis) {
  return node.up != 0 && node.kind != XdmNode::Kind::namespace_node &&
         (axis == Axis::attribute) == (node.kind == XdmNode::Kind::attribute);
}

}  // namespace

bool Evaluator::matches(const PathPattern& pattern, const XdmNode& node) {
  const Item item = node_item(node);
  const ScopedItem current = enter(item);
  return matches_steps(pattern, node);
}

/// The earlier steps are matched before the predicates are tried, since they may guard those
/// against an error.
bool Evaluator::matches_steps(std::span<const PatternStep> steps, const XdmNode& node) {
  count_steps(1);
  const PatternStep& step = steps.back();
  if ((step.axis && !is_on_axis(node, *step.axis)) || !step.test.passes(node)) return false;
  if (steps.size() > 1) {
    const XdmNode* above = node.parent();
    while (above != nullptr && !matches_steps(steps.first(steps.size() - 1), *above))
      above = step.is_at_any_depth ? above->parent() : nullptr;
    if (above == nullptr) return false;
  }
  if (step.conditions.empty() && !step.selection) return true;
  const Item item = node_item(node);
  return std::all_of(step.conditions.begin(), step.conditions.end(),
                     [&](const Operand& each) { return evaluate_boolean(*each, {&item}); }) &&
         (!step.selection ||
          contains_node(sort_in_document_order(evaluate(*step.selection, {&item})), node));
}

}  // namespace oddsmith::xpath
