#include <fmt/core.h>

#include "core/diagnostics/error.hpp"
#include "schema/xpath/analysis.hpp"
#include "schema/xpath/functions.hpp"
#include "schema/xpath/numbers.hpp"

// This is the part of the evaluator that goes through documents.
namespace oddsmith::xpath {
namespace {

bool comes_before(const Item& a, const Item& b) { return std::less()(a.node(), b.node()); }

}  // namespace

Sequence sort_in_document_order(Sequence nodes) {
  for (const Item& each : nodes) require_node(each);
  if (!std::is_sorted(nodes.begin(), nodes.end(), comes_before))
    std::sort(nodes.begin(), nodes.end(), comes_before);
  nodes.erase(std::unique(nodes.begin(), nodes.end(),
                          [](auto& a, auto& b) { return a.node() == b.node(); }),
              nodes.end());
  return nodes;
}

Sequence Evaluator::evaluate_node(const expr::Root& /*node*/, const Focus& focus) {
  return singleton(node_item(require_node(*focus.item).root()));
}

Sequence Evaluator::evaluate_node(const expr::SetOperation& node, const Focus& focus) {
  const Sequence a = sort_in_document_order(evaluate(*node.left, focus));
  const Sequence b = sort_in_document_order(evaluate(*node.right, focus));
  Sequence all;
  const auto out = std::back_inserter(all);
  switch (node.op) {
    case SetOp::set_union:
      std::set_union(a.begin(), a.end(), b.begin(), b.end(), out, comes_before);
      break;
    case SetOp::intersect:
      std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), out, comes_before);
      break;
    case SetOp::except:
      std::set_difference(a.begin(), a.end(), b.begin(), b.end(), out, comes_before);
      break;
  }
  return all;
}

Sequence Evaluator::evaluate_node(const expr::AxisStep& node, const Focus& focus) {
  return take_step(node, require_node(*focus.item));
}

Sequence Evaluator::evaluate_node(const expr::Path& node, const Focus& focus) {
  if (node.is_constant) return constant_value(node, focus)->items();
  return follow(node, focus);
}

Sequence Evaluator::evaluate_node(const expr::SimpleMap& node, const Focus& focus) {
  const Sequence starts = evaluate(*node.left, focus);
  Sequence all;
  for (std::size_t i = 0; i < starts.size(); ++i)
    append(all, evaluate(*node.right, {&starts[i], i + 1, starts.size()}));
  return all;
}

Sequence Evaluator::evaluate_node(const expr::Filter& node, const Focus& focus) {
  const Predicate& predicate = node.predicate;
  if (const auto all = cached(*node.base, focus)) {
    const auto few = narrow_by_index(*all, predicate);
    return apply_predicate(few ? *few : all->items(), predicate);
  }
  const auto* step = node.base->as<expr::AxisStep>();
  if (step != nullptr && !is_reverse(step->axis))
    return apply_predicate(take_step(*step, require_node(*focus.item), predicate.last_position),
                           predicate);
  return apply_predicate(evaluate(*node.base, focus), predicate);
}

/// The expression must be one of which gives_nodes() is true.
bool Evaluator::exists(const Expression& path, const Focus& focus) {
  const expr::AxisStep& last = *last_step_of(path);
  const auto leads_to_node = [&](const Item& start) {
    return !take_step(last, require_node(start), 1).empty();
  };
  const auto* steps = path.as<expr::Path>();
  if (steps == nullptr) return leads_to_node(*focus.item);
  const Sequence starts = evaluate(*steps->left, focus);
  return std::any_of(starts.begin(), starts.end(), leads_to_node);
}

Sequence Evaluator::follow(const expr::Path& path, const Focus& focus) {
  const Sequence starts = evaluate(*path.left, focus);
  Sequence all;
  const auto remove_duplicates = [&] {
    if (std::any_of(all.begin(), all.end(), [](auto& each) { return each.node() != nullptr; }))
      all = sort_in_document_order(std::move(all));
  };
  // Many nodes can lead to the same ones, so duplicates are removed before they fill the memory.
  std::size_t max_size = std::size_t{1} << 16U;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    require_node(starts[i]);
    append(all, evaluate(*path.right, {&starts[i], i + 1, starts.size()}));
    if (all.size() < max_size) continue;
    remove_duplicates();
    max_size = std::max(2 * all.size(), max_size);
  }
  remove_duplicates();
  return all;
}

bool Evaluator::accepts(const Predicate& predicate, const Focus& focus) {
  if (!predicate.is_positional) return evaluate_boolean(*predicate.test, focus);
  const Sequence value = evaluate(*predicate.test, focus);
  if (value.size() == 1 && value.front().is_number())
    return std::is_eq(compare_numbers(value.front(), integer_item(focus.position)));
  return effective_boolean_value(value);
}

Sequence Evaluator::apply_predicate(const Sequence& items, const Predicate& predicate) {
  Sequence passed;
  for (std::size_t i = 0; i < std::min(items.size(), predicate.last_position); ++i) {
    if (accepts(predicate, {&items[i], i + 1, items.size()})) passed.push_back(items[i]);
  }
  return passed;
}

/// Returns the items that can pass a predicate such as [@id = $wanted], or nothing if all of them
/// have to be tried.
std::optional<Sequence> Evaluator::narrow_by_index(IndexedSequence& all,
                                                   const Predicate& predicate) {
  if (!predicate.lookup || !all.is_long()) return std::nullopt;
  const Expression& key = *predicate.lookup->key;
  return all.look_up(evaluate(*predicate.lookup->wanted, {&all.items().front()}), &key,
                     [&](const Item& each) { return evaluate(key, {&each}); });
}

IndexedSequence& Evaluator::candidates_for(const expr::AxisStep& step, const XdmNode& from) {
  if (const auto known = candidates_.find({&step, &from}); known != candidates_.end())
    return known->second;
  Sequence all;
  for_each_on(step.axis, from, [&](const XdmNode& node) {
    if (step.test.passes(node)) all.push_back(node_item(node));
    return true;
  });
  return candidates_.emplace(std::pair(&step, &from), std::move(all)).first->second;
}

/// A large element is searched only once for each step, since many nodes can lead to it.
template <class Visit>
void Evaluator::for_each_candidate(const expr::AxisStep& step, const XdmNode& from,
                                   const Visit& visit) {
  constexpr std::size_t large = 500;
  const bool has_lookup = !step.predicates.empty() && step.predicates.front().lookup;
  const bool may_recur = &from != current_ || has_lookup;
  if (from.span < large || !may_recur ||
      (step.axis != Axis::child && step.axis != Axis::descendant)) {
    for_each_on(step.axis, from,
                [&](const XdmNode& node) { return !step.test.passes(node) || visit(node); });
    return;
  }
  IndexedSequence& all = candidates_for(step, from);
  const auto few = has_lookup ? narrow_by_index(all, step.predicates.front()) : std::nullopt;
  for (const Item& each : few ? *few : all.items()) {
    if (!visit(*each.node())) return;
  }
}

/// The walk ends as soon as it can, as that of following::p[@n][1] does.
Sequence Evaluator::take_step(const expr::AxisStep& step, const XdmNode& from, std::size_t enough) {
  const auto& predicates = step.predicates;
  const auto positional = std::find_if(predicates.begin(), predicates.end(),
                                       [](auto& each) { return each.is_positional; });
  if (positional != predicates.end()) enough = positional->last_position;
  Sequence found;
  for_each_candidate(step, from, [&](const XdmNode& node) {
    found.push_back(node_item(node));
    if (!std::all_of(predicates.begin(), positional,
                     [&](auto& each) { return evaluate_boolean(*each.test, {&found.back()}); }))
      found.pop_back();
    return found.size() < enough;
  });
  for (auto each = positional; each != predicates.end(); ++each)
    found = apply_predicate(found, *each);
  if (is_reverse(step.axis)) std::reverse(found.begin(), found.end());
  return found;
}

/// Tests the node against one step, whatever the steps before it ask of its parent.
bool Evaluator::matches_step(const expr::AxisStep& step, const XdmNode& node) {
  if (node.up == 0 || node.kind == XdmNode::Kind::namespace_node ||
      (step.axis == Axis::attribute) != (node.kind == XdmNode::Kind::attribute) ||
      !step.test.passes(node))
    return false;
  const auto& predicates = step.predicates;
  if (!has_positional_predicate(step)) {
    const Item item = node_item(node);
    return std::all_of(predicates.begin(), predicates.end(),
                       [&](auto& each) { return evaluate_boolean(*each.test, {&item}); });
  }
  const bool varies = std::any_of(predicates.begin(), predicates.end(),
                                  [](auto& each) { return each.uses_current; });
  const std::pair key(&step, node.parent());
  if (varies || !siblings_.contains(key))
    siblings_.insert_or_assign(key, take_step(step, *node.parent()));
  const Sequence& siblings = siblings_.at(key);
  return std::binary_search(siblings.begin(), siblings.end(), node_item(node), comes_before);
}

/// A pattern is matched from its last step backwards.
bool Evaluator::matches_pattern(const Expression& pattern, const XdmNode& node) {
  if (pattern.is<expr::Root>()) return node.up == 0;
  if (const auto* set = pattern.as<expr::SetOperation>();
      set != nullptr && set->op == SetOp::set_union)
    return matches_pattern(*set->left, node) || matches_pattern(*set->right, node);
  const expr::AxisStep* last = last_step_of(pattern);
  if (last == nullptr) return is_among_results(pattern, node);
  const auto* path = pattern.as<expr::Path>();
  if (last->axis == Axis::child || last->axis == Axis::attribute)
    return matches_step(*last, node) &&
           (path == nullptr || matches_pattern(*path->left, *node.parent()));
  const bool is_any_depth =
      last->axis == Axis::descendant_or_self && last->predicates.empty() && !last->test.kind;
  const bool is_plain_descendant =
      last->axis == Axis::descendant && !has_positional_predicate(*last);
  if (path == nullptr || !(is_any_depth || is_plain_descendant))
    return is_among_results(pattern, node);
  if (!is_any_depth && !matches_step(*last, node)) return false;
  for (const XdmNode* above = is_any_depth ? &node : node.parent(); above != nullptr;
       above = above->parent()) {
    if (matches_pattern(*path->left, *above)) return true;
  }
  return false;
}

bool Evaluator::is_among_results(const Expression& pattern, const XdmNode& node) {
  const XdmNode& root = node.root();
  auto& is_result = results_[{&pattern, &root}];
  if (is_result.empty()) {
    std::vector<bool> flags(root.span);
    for_each_on(Axis::descendant_or_self, root, [&](const XdmNode& start) {
      const Item item = node_item(start);
      for (const Item& each : evaluate(pattern, {&item})) {
        if (&require_node(each).root() == &root)
          flags[static_cast<std::size_t>(each.node() - &root)] = true;
      }
      return true;
    });
    is_result = std::move(flags);
  }
  return is_result[static_cast<std::size_t>(&node - &root)];
}

const Evaluator::Index& Evaluator::index(const std::string& name, const XdmNode& root) {
  if (const auto known = indexes_.find({name, &root}); known != indexes_.end())
    return known->second;
  if (!name.empty() &&
      std::none_of(keys_.begin(), keys_.end(), [&](auto& each) { return each.name == name; }))
    throw Error(fmt::format("no xsl:key has the name '{}'", name));
  Index made;
  for (const XdmNode& node : std::span(&root, root.span)) {
    if (name.empty() && node.kind == XdmNode::Kind::attribute && node.name->is_id) {
      if (std::string value(trim(node.text)); !made.contains(value))
        made.emplace(std::move(value), node.parent());
    }
    for (const Key& key : keys_) {
      if (key.name != name || !matches(key.match, node)) continue;
      for (const Item& each : evaluate_at(key.use, node)) made.emplace(string_of(each), &node);
    }
  }
  return indexes_[{name, &root}] = std::move(made);
}

void Evaluator::register_document(const XdmNode& document) {
  documents_[loader().absolute_uri(std::string(document.text))] = &document;
}

const XdmNode& Evaluator::document(const std::string& uri) {
  const auto [entry, is_new] = documents_.try_emplace(uri);
  try {
    if (is_new) {
      parser_.read(uri, trees_.emplace_back(uri, parser_.arena(), namespace_nodes_));
      entry->second = &trees_.back().finish();
    }
  } catch (const DiagnosticError& error) {
    if (xml::is_refusal(error)) throw;
    throw Error(error.what());
  }
  if (entry->second == nullptr) throw Error(fmt::format("'{}' cannot be read", uri));
  return *entry->second;
}

const Regex& Evaluator::regex(const std::string& expression, const std::string& flags) {
  constexpr std::size_t max_cached = 1000;
  if (regexes_.size() > max_cached) regexes_.clear();
  return regexes_.try_emplace(flags + '/' + expression, expression, flags).first->second;
}

}  // namespace oddsmith::xpath
