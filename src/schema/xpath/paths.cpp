#include <fmt/core.h>

#include <filesystem>

#include "core/diagnostics/error.hpp"
#include "schema/xpath/functions.hpp"

// The part of the evaluator that goes through documents.
namespace oddsmith::xpath {
namespace {

using Kind = Expression::Op;

bool comes_before(const Item& a, const Item& b) { return std::less()(a.node, b.node); }

}  // namespace

Sequence in_document_order(Sequence nodes) {
  for (const Item& each : nodes) node_in(each);
  if (!std::is_sorted(nodes.begin(), nodes.end(), comes_before))
    std::sort(nodes.begin(), nodes.end(), comes_before);
  nodes.erase(
      std::unique(nodes.begin(), nodes.end(), [](auto& a, auto& b) { return a.node == b.node; }),
      nodes.end());
  return nodes;
}

Sequence Evaluator::combine(const Expression& expression, const Focus& focus) {
  const Sequence a = in_document_order(evaluate(expression.operands[0], focus));
  const Sequence b = in_document_order(evaluate(expression.operands[1], focus));
  Sequence all;
  const auto out = std::back_inserter(all);
  if (expression.op == Kind::set_union)
    std::set_union(a.begin(), a.end(), b.begin(), b.end(), out, comes_before);
  if (expression.op == Kind::intersect)
    std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), out, comes_before);
  if (expression.op == Kind::except)
    std::set_difference(a.begin(), a.end(), b.begin(), b.end(), out, comes_before);
  return all;
}

bool Evaluator::exists(const Expression& path, const Focus& focus) {
  if (path.op == Kind::step) return !step(path, node_in(*focus.item), 1).empty();
  const Sequence starts = evaluate(path.operands[0], focus);
  return std::any_of(starts.begin(), starts.end(),
                     [&](auto& each) { return exists(path.operands[1], {&each}); });
}

Sequence Evaluator::follow(const Expression& path, const Focus& focus) {
  const Sequence starts = evaluate(path.operands[0], focus);
  Sequence all;
  // Many nodes can lead to the same ones.
  std::size_t tidy_size = std::size_t{1} << 16U;
  const auto are_nodes = [&] {
    return path.op == Kind::path &&
           std::any_of(all.begin(), all.end(), [](auto& each) { return each.node != nullptr; });
  };
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (path.op == Kind::path) node_in(starts[i]);
    append(all, evaluate(path.operands[1], {&starts[i], i + 1, starts.size()}));
    if (all.size() < tidy_size) continue;
    if (are_nodes()) all = in_document_order(std::move(all));
    tidy_size = 2 * std::max(all.size(), tidy_size / 2);
  }
  return are_nodes() ? in_document_order(std::move(all)) : all;
}

bool Evaluator::accepts(const Expression& predicate, const Focus& focus) {
  if (!predicate.is_positional) return evaluate_boolean(predicate, focus);
  const Sequence value = evaluate(predicate, focus);
  return value.size() == 1 && value.front().is_number()
             ? value.front().number == static_cast<long double>(focus.position)
             : effective_boolean_value(value);
}

Sequence Evaluator::filtered(const Sequence& items, const Expression& predicate) {
  Sequence passed;
  for (std::size_t i = 0; i < std::min(items.size(), predicate.last_position); ++i) {
    if (accepts(predicate, {&items[i], i + 1, items.size()})) passed.push_back(items[i]);
  }
  return passed;
}

Sequence Evaluator::filter(const Expression& filter, const Focus& focus) {
  const Expression& list = filter.operands[0];
  const Expression& predicate = filter.operands[1];
  if (const auto all = cached(list, focus)) {
    const auto few = narrowed(*all, predicate);
    return filtered(few ? *few : all->items(), predicate);
  }
  return filtered(list.op == Kind::step && !is_reverse(list.axis)
                      ? step(list, node_in(*focus.item), predicate.last_position)
                      : evaluate(list, focus),
                  predicate);
}

/// Those that can pass a predicate such as [@id = $wanted]; nothing if all have to be tried.
std::optional<Sequence> Evaluator::narrowed(IndexedSequence& all, const Expression& predicate) {
  if (!predicate.key_side || !all.is_long()) return std::nullopt;
  const Expression& key = predicate.operands[*predicate.key_side];
  return all.look_up(evaluate(predicate.operands[1U - *predicate.key_side], {&all.items().front()}),
                     &key, [&](const Item& each) { return evaluate(key, {&each}); });
}

IndexedSequence& Evaluator::candidates_for(const Expression& step, const XdmNode& from) {
  if (const auto known = candidates_.find({&step, &from}); known != candidates_.end())
    return known->second;
  Sequence all;
  for_each_on(step.axis, from, [&](const XdmNode& node) {
    if (step.test.value().passes(node)) all.push_back(node_item(node));
    return true;
  });
  return candidates_.emplace(std::pair(&step, &from), std::move(all)).first->second;
}

/// A large element is searched only once for each step, since many nodes can lead to it.
template <class Visit>
void Evaluator::for_each_candidate(const Expression& step, const XdmNode& from,
                                   const Visit& visit) {
  constexpr std::size_t large = 500;
  const NodeTest& test = step.test.value();
  const bool may_recur =
      &from != current_ || (!step.operands.empty() && step.operands.front().key_side);
  if (from.span < large || !may_recur ||
      (step.axis != Axis::child && step.axis != Axis::descendant))
    return for_each_on(step.axis, from,
                       [&](const XdmNode& node) { return !test.passes(node) || visit(node); });
  IndexedSequence& all = candidates_for(step, from);
  const auto few = step.operands.empty() ? std::nullopt : narrowed(all, step.operands.front());
  for (const Item& each : few ? *few : all.items()) {
    if (!visit(*each.node)) return;
  }
}

/// The walk ends as soon as it can, as that of following::p[@n][1] does.
Sequence Evaluator::step(const Expression& step, const XdmNode& from, std::size_t enough) {
  const auto& predicates = step.operands;
  const auto positional = std::find_if(predicates.begin(), predicates.end(),
                                       [](auto& each) { return each.is_positional; });
  if (positional != predicates.end()) enough = positional->last_position;
  Sequence found;
  for_each_candidate(step, from, [&](const XdmNode& node) {
    found.push_back(node_item(node));
    if (!std::all_of(predicates.begin(), positional,
                     [&](auto& each) { return evaluate_boolean(each, {&found.back()}); }))
      found.pop_back();
    return found.size() < enough;
  });
  for (auto each = positional; each != predicates.end(); ++each) found = filtered(found, *each);
  if (is_reverse(step.axis)) std::reverse(found.begin(), found.end());
  return found;
}

/// But for where the step starts.
bool Evaluator::matches_step(const Expression& step, const XdmNode& node) {
  if (node.up == 0 || node.kind == XdmNode::Kind::namespace_node ||
      (step.axis == Axis::attribute) != (node.kind == XdmNode::Kind::attribute) ||
      !step.test.value().passes(node))
    return false;
  const auto& predicates = step.operands;
  if (std::none_of(predicates.begin(), predicates.end(),
                   [](auto& each) { return each.is_positional; })) {
    const Item item = node_item(node);
    return std::all_of(predicates.begin(), predicates.end(),
                       [&](auto& each) { return evaluate_boolean(each, {&item}); });
  }
  const bool varies = std::any_of(predicates.begin(), predicates.end(),
                                  [](auto& each) { return each.uses_current; });
  const std::pair key(&step, node.parent());
  if (varies || !siblings_.contains(key))
    siblings_.insert_or_assign(key, this->step(step, *node.parent()));
  const Sequence& siblings = siblings_.at(key);
  return std::binary_search(siblings.begin(), siblings.end(), node_item(node), comes_before);
}

/// From the last step backwards.
bool Evaluator::matches_pattern(const Expression& pattern, const XdmNode& node) {
  if (pattern.op == Kind::root) return node.up == 0;
  if (pattern.op == Kind::set_union)
    return matches_pattern(pattern.operands[0], node) || matches_pattern(pattern.operands[1], node);
  const bool is_path = pattern.op == Kind::path;
  const Expression& last = is_path ? pattern.operands[1] : pattern;
  if (last.op != Kind::step) return is_among_results(pattern, node);
  if (last.axis <= Axis::attribute)
    return matches_step(last, node) &&
           (!is_path || matches_pattern(pattern.operands[0], *node.parent()));
  const bool is_any_depth =
      last.axis == Axis::descendant_or_self && last.operands.empty() && !last.test.value().kind;
  const bool is_plain = std::none_of(last.operands.begin(), last.operands.end(),
                                     [](auto& each) { return each.is_positional; });
  if (!is_path || !(is_any_depth || (last.axis == Axis::descendant && is_plain)))
    return is_among_results(pattern, node);
  if (!is_any_depth && !matches_step(last, node)) return false;
  for (const XdmNode* above = is_any_depth ? &node : node.parent(); above != nullptr;
       above = above->parent()) {
    if (matches_pattern(pattern.operands[0], *above)) return true;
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
        if (&node_in(each).root() == &root)
          flags[static_cast<std::size_t>(each.node - &root)] = true;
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
  std::error_code ignored;
  documents_[std::filesystem::absolute(document.text, ignored).lexically_normal().string()] =
      &document;
}

const XdmNode& Evaluator::document(const std::string& uri) {
  const auto [entry, is_new] = documents_.try_emplace(uri);
  try {
    if (is_new) parser_.read(uri, trees_.emplace_back(uri, parser_.arena(), namespace_nodes_));
    if (is_new) entry->second = &trees_.back().finish();
  } catch (const DiagnosticError& error) {
    if (xml::is_refusal(error)) throw;
    throw Error(error.what());
  }
  return entry->second != nullptr ? *entry->second
                                  : throw Error(fmt::format("'{}' cannot be read", uri));
}

const Regex& Evaluator::regex(const std::string& expression, const std::string& flags) {
  constexpr std::size_t most_kept = 1000;
  if (regexes_.size() > most_kept) regexes_.clear();
  return regexes_.try_emplace(flags + '/' + expression, expression, flags).first->second;
}

}  // namespace oddsmith::xpath
