#include <algorithm>

#include "schema/xpath/evaluation/evaluator.hpp"
#include "schema/xpath/optimizer/predicates.hpp"
#include "schema/xpath/values/sorting.hpp"

// This is the part of the evaluator for paths and the other expressions that go through a sequence.
namespace oddsmith::xpath {
namespace {

/// The last step of a path may give nodes or values, but not both.
Sequence in_path_order(Sequence items) {
  if (items.is_in_document_order() || !items.has_nodes()) return items;
  return sort_in_document_order(std::move(items));
}

bool takes_all_descendants(const Expression& expression) {
  const auto* step = expression.as<expr::AxisStep>();
  return step != nullptr && step->shared_test != nullptr && step->axis == Axis::descendant &&
         !has_positional_predicate(step->predicates);
}

}  // namespace

/// `inner` has the position of the part's first item.
Sequence Evaluator::run_loop_on_part(Sequence part, const Loop& loop, const Focus& outer,
                                     Focus inner) {
  const bool is_constant = loop.plan.inputs && loop.plan.inputs->empty();
  if (part.is_long() && !is_constant) {
    if (auto found = indexes_.look_up(part, loop.plan.lookups, outer)) part = std::move(*found);
  }
  std::shared_ptr<CacheEntry> entry;
  if (part.is_long()) {
    entry = indexes_.projection(part, loop.plan, loop.purpose, outer,
                                [&](const Item& item) { return loop.body({&item}); });
  }
  if (const auto* table = entry ? std::get_if<Projection>(&entry->content) : nullptr)
    return table->values_for(part);

  SequenceBuilder all;
  // Many nodes can lead to the same ones, so duplicates are removed before they fill the memory.
  std::size_t max_size = std::size_t{1} << 16U;
  for (const Item& each : part) {
    inner.item = &each;
    all.append(loop.body(inner));
    ++inner.position;
    if (entry) ++entry->work;
    if (loop.purpose == Purpose::existence && all.size() > 0) break;
    if (!loop.is_path || all.size() < max_size) continue;
    count_steps(all.size());
    Sequence distinct = in_path_order(std::exchange(all, {}).finish());
    max_size = std::max(2 * distinct.size(), max_size);
    all.append(std::move(distinct));
  }
  return std::move(all).finish();
}

Sequence Evaluator::run_loop(const Sequence& items, const Loop& loop, const Focus& outer) {
  if (items.size() == 1) return loop.body({&items.front()});
  SequenceBuilder all;
  Focus inner{.size = items.size()};
  for (const Sequence& part : items.parts()) {
    all.append(run_loop_on_part(part, loop, outer, inner));
    if (loop.purpose == Purpose::existence && all.size() > 0) break;
    inner.position += part.size();
  }
  return std::move(all).finish();
}

Sequence Evaluator::evaluate_node(const expr::Root& /*node*/, const Focus& focus) {
  const XdmNode& root = focus.context_node().root();
  if (root.kind != XdmNode::Kind::document) throw Error("'/' needs a node that is in a document");
  return singleton(node_item(root));
}

Sequence Evaluator::evaluate_node(const expr::Path& node, const Focus& focus) {
  Sequence starts = evaluate(*node.left, focus);
  if (starts.empty()) return {};
  // A node inside another adds no descendants to those of that one.
  if (starts.size() > 1 && !starts.is_long() && takes_all_descendants(*node.right) &&
      starts.is_in_document_order())
    starts = outermost(starts);
  const auto follow = [this, &node](const Focus& inner) {
    inner.context_node();
    return evaluate(*node.right, inner);
  };
  Sequence found = run_loop(starts, {node.plan, Purpose::value, follow, true}, focus);
  if (starts.size() == 1 && node.right->is<expr::AxisStep>()) return found;
  if (found.has_nodes() && !found.is_in_document_order()) count_steps(found.size());
  return in_path_order(std::move(found));
}

bool Evaluator::path_exists(const expr::Path& path, const Focus& focus) {
  const auto leads_on = [this, &path](const Focus& inner) {
    inner.context_node();
    return exists(*path.right, inner) ? boolean_result(true) : Sequence();
  };
  return !run_loop(evaluate(*path.left, focus), {path.plan, Purpose::existence, leads_on}, focus)
              .empty();
}

Sequence Evaluator::evaluate_node(const expr::SimpleMap& node, const Focus& focus) {
  const auto body = [this, &node](const Focus& inner) { return evaluate(*node.right, inner); };
  return run_loop(evaluate(*node.left, focus), {node.plan, Purpose::value, body}, focus);
}

Sequence Evaluator::evaluate_node(const expr::For& node, const Focus& focus) {
  const auto body = [&](const Focus& inner) {
    const ScopedVariable bound(variables_[node.binding.slot], {singleton(*inner.item)});
    return evaluate(*node.binding.body, focus);
  };
  return run_loop(evaluate(*node.binding.value, focus), {node.plan, Purpose::value, body}, focus);
}

/// It looks for an example of `some`, and for a counterexample of `every`.
Sequence Evaluator::evaluate_node(const expr::Quantified& node, const Focus& focus) {
  const bool is_some = node.quantifier == Quantifier::some;
  const auto decides = [&](const Focus& inner) {
    const ScopedVariable bound(variables_[node.binding.slot], {singleton(*inner.item)});
    return evaluate_boolean(*node.binding.body, focus) == is_some ? boolean_result(true)
                                                                  : Sequence();
  };
  const Sequence examples = run_loop(evaluate(*node.binding.value, focus),
                                     {node.plan, Purpose::existence, decides}, focus);
  return boolean_result(examples.empty() != is_some);
}

Sequence Evaluator::evaluate_node(const expr::Sort& node, const Focus& focus) {
  const Sequence items = evaluate(*node.operand, focus);
  std::vector<SortColumn> columns;
  for (const expr::Sort::Key& key : node.keys) {
    SortColumn& column = columns.emplace_back(SortColumn{.is_descending = key.is_descending});
    for (const Item& each : items)
      column.keys.push_back(
          atomize(evaluate(*key.value, {&each, column.keys.size() + 1, items.size()})));
  }
  Sequence sorted;
  for (const std::size_t index : sorted_order(columns)) sorted.push_back(items[index]);
  return sorted;
}

}  // namespace oddsmith::xpath
