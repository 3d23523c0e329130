#include <algorithm>
#include <cmath>

#include "schema/xpath/evaluation/evaluator.hpp"
#include "schema/xpath/values/numbers.hpp"

// This is the part of the evaluator for axis steps and predicates.
namespace oddsmith::xpath {
namespace {

/// So many nodes are walked in about the time that it takes to find a list.
constexpr std::size_t short_walk = 32;

std::size_t count_leading_conditions(std::span<const Predicate> predicates) {
  const auto positional =
      std::find_if(predicates.begin(), predicates.end(),
                   [](const Predicate& each) { return each.plan.is_positional; });
  return static_cast<std::size_t>(positional - predicates.begin());
}

/// Returns how many items must pass the conditions that come before these predicates.
std::size_t items_needed_by(std::span<const Predicate> predicates, std::size_t enough) {
  return predicates.empty() ? enough : predicates.front().plan.last_position;
}

bool has_many_children(const XdmNode& parent) {
  if (parent.span <= short_walk) return false;
  std::size_t count = 0;
  for_each_on(Axis::child, parent, [&](const XdmNode& /*child*/) { return ++count <= short_walk; });
  return count > short_walk;
}

bool is_long_axis(Axis axis, const XdmNode& from) {
  if (axis == Axis::child) return has_many_children(from);
  if (axis == Axis::following_sibling || axis == Axis::preceding_sibling)
    return from.up != 0 && !from.is_attribute_or_namespace() && has_many_children(*from.parent());
  return extent_of(axis, from) > 2 * short_walk;
}

/// A table answers such a predicate faster than a few tries do.
bool looks_up_variable(const Predicate& predicate) {
  const LoopPlan& plan = predicate.plan.loop;
  return !plan.lookups.empty() && !(plan.inputs && plan.inputs->empty());
}

/// Returns the first index and the end of the items that a test accepts, if they are one range.
std::optional<std::pair<std::size_t, std::size_t>> accepted_range(std::optional<CompareOp> op,
                                                                  const Sequence& bound,
                                                                  std::size_t size) {
  const bool is_number = bound.size() == 1 && bound.front().is_number();
  if (!op && !is_number) return std::pair(0, effective_boolean_value(bound) ? size : 0);
  if (!is_number || bound.front().type() == Type::xs_float) return std::nullopt;
  const double value = to_double(bound.front());
  if (value != std::floor(value) || bound.front().type() == Type::decimal) return std::nullopt;
  const auto up_to = [&](double position) {
    return static_cast<std::size_t>(std::clamp(position, 0.0, static_cast<double>(size)));
  };
  switch (op.value_or(CompareOp::equal)) {
    case CompareOp::less: return std::pair(0, up_to(value - 1));
    case CompareOp::less_or_equal: return std::pair(0, up_to(value));
    case CompareOp::greater: return std::pair(up_to(value), size);
    case CompareOp::greater_or_equal: return std::pair(up_to(value - 1), size);
    default: return std::pair(up_to(value - 1), up_to(value));
  }
}

/// The nodes must be in document order.
Sequence nodes_in_relation(const Sequence& nodes, const OrderTest& test, const XdmNode& other) {
  const std::size_t before = count_nodes_before(nodes, other);
  const std::size_t after = before + (contains_node(nodes, other) ? 1 : 0);
  SequenceBuilder found;
  const auto add = [&](NodeCompareOp op, std::size_t from, std::size_t to) {
    if ((test.op == op) != test.is_negated) found.append(nodes.slice(from, to));
  };
  add(NodeCompareOp::precedes, 0, before);
  add(NodeCompareOp::is, before, after);
  add(NodeCompareOp::follows, after, SIZE_MAX);
  return std::move(found).finish();
}

}  // namespace

Sequence Evaluator::evaluate_node(const expr::AxisStep& node, const Focus& focus) {
  return take_step(node, focus.context_node(), SIZE_MAX);
}

Sequence Evaluator::evaluate_node(const expr::Filter& node, const Focus& focus) {
  return filter(evaluate(*node.base, focus), node.predicates, Direction::forward, SIZE_MAX);
}

/// A node that is near is found by walking, and all others in the list for the step's node test.
Sequence Evaluator::take_step(const expr::AxisStep& step, const XdmNode& from, std::size_t enough) {
  const Predicates predicates = step.predicates;
  if (step.shared_test != nullptr && is_long_axis(step.axis, from)) {
    const Predicates later = predicates.subspan(count_leading_conditions(predicates));
    if (items_needed_by(later, enough) < short_walk &&
        std::none_of(predicates.begin(), predicates.end(), looks_up_variable)) {
      if (auto found = walk(step, from, enough, short_walk)) return std::move(*found);
    }
    if (auto all = indexes_.nodes_on_axis(step, from))
      return filter(std::move(*all), predicates,
                    is_reverse(step.axis) ? Direction::reverse : Direction::forward, enough);
  }
  return walk(step, from, enough, SIZE_MAX).value_or(Sequence());
}

/// The walk ends as soon as it can, as that of following::p[@n][1] does. It returns nothing if it
/// has not ended after `max_nodes`.
std::optional<Sequence> Evaluator::walk(const expr::AxisStep& step, const XdmNode& from,
                                        std::size_t enough, std::size_t max_nodes) {
  const Predicates predicates = step.predicates;
  const Predicates conditions = predicates.first(count_leading_conditions(predicates));
  const Predicates later = predicates.subspan(conditions.size());
  const std::size_t needed = items_needed_by(later, enough);
  Sequence found;
  std::size_t visited = 0;
  for_each_on(step.axis, from, [&](const XdmNode& node) {
    if (++visited > max_nodes) return false;
    if (!step.test.passes(node)) return true;
    Item item = node_item(node);
    if (std::all_of(conditions.begin(), conditions.end(),
                    [&](const Predicate& each) { return evaluate_boolean(*each.test, {&item}); }))
      found.push_back(std::move(item));
    return found.size() < needed;
  });
  count_steps(visited / 4 + found.size());
  if (visited > max_nodes) return std::nullopt;
  if (!later.empty()) found = filter(std::move(found), later, Direction::forward, enough);
  if (is_reverse(step.axis)) found = reversed(found);
  return found;
}

Sequence Evaluator::filter(Sequence items, Predicates predicates, Direction direction,
                           std::size_t enough) {
  while (!predicates.empty() && !items.empty()) {
    Conditions conditions;
    for (const Predicate& each : predicates.first(count_leading_conditions(predicates)))
      conditions.push_back(&each);
    if (conditions.empty()) {
      items = filter_by_position(items, predicates.front(), direction);
      predicates = predicates.subspan(1);
    } else {
      predicates = predicates.subspan(conditions.size());
      items = filter_by_conditions(std::move(items), std::move(conditions), direction,
                                   items_needed_by(predicates, enough));
    }
  }
  return items;
}

Sequence Evaluator::filter_by_position(const Sequence& items, const Predicate& predicate,
                                       Direction direction) {
  const bool is_forward = direction == Direction::forward;
  const std::size_t size = items.size();
  if (const auto& test = predicate.plan.position_test) {
    const Sequence bound = evaluate(*test->bound, {&items.front(), 1, size});
    if (const auto range = accepted_range(test->op, bound, size))
      return is_forward ? items.slice(range->first, range->second)
                        : items.slice(size - range->second, size - range->first);
  }
  Sequence passed;
  for (std::size_t position = 1; position <= size; ++position) {
    const Item& item = items[is_forward ? position - 1 : size - position];
    const Sequence value = evaluate(*predicate.test, {&item, position, size});
    if (value.size() == 1 && value.front().is_number()
            ? std::is_eq(compare_numbers(value.front(), integer_item(position)))
            : effective_boolean_value(value))
      passed.push_back(item);
  }
  return is_forward ? passed : reversed(passed);
}

bool Evaluator::narrow(Sequence& list, const Predicate& condition,
                       std::vector<std::shared_ptr<CacheEntry>>& unbuilt) {
  const PredicatePlan& plan = condition.plan;
  if (plan.order_test && list.is_in_document_order()) {
    const auto other = try_evaluate(*plan.order_test->other, {});
    if (other && other->size() == 1 && other->front().node() != nullptr) {
      list = nodes_in_relation(list, *plan.order_test, *other->front().node());
      return true;
    }
  }
  if (looks_up_variable(condition)) {
    if (auto found = indexes_.look_up(list, plan.loop.lookups, {})) {
      list = std::move(*found);
      return plan.loop.lookups_are_exact;
    }
  }
  auto entry = indexes_.projection(list, plan.loop, Purpose::value, {}, [&](const Item& item) {
    return evaluate_boolean(*condition.test, {&item}) ? singleton(item) : Sequence();
  });
  const auto* table = entry ? std::get_if<Projection>(&entry->content) : nullptr;
  if (table != nullptr) {
    list = table->values_for(list);
  } else if (entry) {
    unbuilt.push_back(std::move(entry));
  }
  return table != nullptr;
}

Sequence Evaluator::filter_parts(const Sequence& items, const Conditions& conditions,
                                 Direction direction, std::size_t enough) {
  const std::span<const Sequence> parts = items.parts();
  const bool is_forward = direction == Direction::forward;
  std::vector<Sequence> passed(parts.size());
  for (std::size_t i = 0, count = 0; i < parts.size() && count < enough; ++i) {
    const std::size_t index = is_forward ? i : parts.size() - 1 - i;
    passed[index] = filter_by_conditions(parts[index], conditions, direction, enough - count);
    count += passed[index].size();
  }
  SequenceBuilder all;
  for (Sequence& each : passed) all.append(std::move(each));
  return std::move(all).finish();
}

/// Tables answer what they can, in any order. The other conditions are tried in their own order, so
/// that one can still guard the next against an error.
Sequence Evaluator::filter_by_conditions(Sequence items, Conditions conditions, Direction direction,
                                         std::size_t enough) {
  std::vector<std::shared_ptr<CacheEntry>> unbuilt;
  for (auto each = conditions.begin();
       each != conditions.end() && items.is_long() && items.parts().size() == 1;)
    each = narrow(items, **each, unbuilt) ? conditions.erase(each) : each + 1;
  if (conditions.empty()) return items;
  if (items.parts().size() > 1) return filter_parts(items, conditions, direction, enough);

  const bool is_forward = direction == Direction::forward;
  Sequence passed;
  std::size_t tried = 0;
  for (; tried < items.size() && passed.size() < enough; ++tried) {
    const Item& item = items[is_forward ? tried : items.size() - 1 - tried];
    if (std::all_of(conditions.begin(), conditions.end(),
                    [&](const Predicate* each) { return evaluate_boolean(*each->test, {&item}); }))
      passed.push_back(item);
  }
  for (const auto& entry : unbuilt) entry->work += tried;
  return is_forward ? passed : reversed(passed);
}

}  // namespace oddsmith::xpath
