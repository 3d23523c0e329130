#include "validate/recovery.hpp"

#include <unordered_set>

namespace oddsmith::validation {

using grammar::Kind;
using grammar::members_of;
using grammar::Node;

namespace {

/// Visits each node once, however often it is shared.
template <class Visit>
void each_leaf(const Node* node, unsigned sorts, std::unordered_set<const Node*>& seen,
               const Visit& visit) {
  if (node == nullptr || (node->holds & sorts) == 0) return;
  if (!is_compound(*node)) return visit(node);
  if (!seen.insert(node).second) return;
  each_leaf(node->first, sorts, seen, visit);
  each_leaf(node->second, sorts, seen, visit);
}

bool holds_any(const Node* node, const Node* set) {
  bool found = false;
  std::unordered_set<const Node*> seen;
  each_leaf(node, set->holds, seen,
            [&](const Node* leaf) { found = found || has_member(set, leaf); });
  return found;
}

Leaves both(Leaves first, const Leaves& second) {
  for (const Node* each : second) {
    if (!contains(first, each)) first.push_back(each);
  }
  return first;
}

}  // namespace

const Node* Recovery::after_stray_element(const Node* state, const Node* initial, NameId name) {
  const Node*& result = recovered_[{state, initial, name}];
  if (result != nullptr) return result;
  const Node* same = anywhere_in(initial, Kind::element, name);
  const Node* skipped = pool_.optional(pool_.set_of(needed_before(state, same)));
  // It is one too many, or has moved here from later on; or it takes the place of another.
  const Node* guesses = pool_.merge(relaxed(state, same),
                                    derivatives_.step(state, next(state, grammar::holds_element)));
  // It is what came before it that is out of place.
  guesses = pool_.merge(guesses, skip_to(initial, same));
  // Something is missing before it, or comes later.
  for (const Node* each : members_of(skip_to(state, same)))
    guesses =
        pool_.merge(guesses, pool_.within(*each->element, pool_.interleave(each->first, skipped)));
  // The tags around it are missing.
  const Leaves wrappers = wrappers_for(state, name);
  for (const Node* wrapper : wrappers.size() <= 4 ? wrappers : Leaves{}) {
    const Node* content = content_of(*wrapper);
    const Node* rest = derivatives_.step(content, anywhere_in(content, Kind::element, name));
    for (const Node* each : members_of(derivatives_.step(state, wrapper)))
      guesses = pool_.merge(guesses, pool_.within(*each->element, pool_.group(rest, each->first)));
  }
  return result = guesses;
}

const Node* Recovery::after_stray_text(const Node* state) {
  return pool_.merge(state, derivatives_.step(state, next(state, grammar::holds_element)));
}

const Node* Recovery::ended(const Node* state) {
  Leaves states = members_of(state);
  for (const Node*& each : states) each = pool_.within(*each->element, pool_.empty());
  return pool_.set_of(std::move(states));
}

Leaves Recovery::all_elements() const {
  Leaves elements;
  for (const grammar::Element* each : grammar_.reachable_elements()) elements.push_back(each->node);
  return elements;
}

const Node* Recovery::enter_anywhere(NameId name) {
  const Node*& state = starts_[name];
  if (state != nullptr) return state;
  Leaves elements;
  for (const grammar::Element* each : grammar_.reachable_elements()) {
    if (each->names().is_finite() && derivatives_.is_named(*each->node, name))
      elements.push_back(each->node);
  }
  return state = derivatives_.enter(pool_.set_of(std::move(elements)));
}

const Node* Recovery::relaxed(const Node* node, const Node* set) {
  if (node->nullable && set == nullptr && node->kind != Kind::group) return node;
  if (set != nullptr && (node->holds & set->holds) == 0) return node;
  if (is_compound(*node))
    return pool_.rebuilt(*node, [&](const Node* part) { return relaxed(part, set); });
  return set == nullptr || has_member(set, node) ? pool_.optional(node) : node;
}

const Node* Recovery::anywhere_in(const Node* node, Kind kind, NameId name) {
  Leaves found;
  std::unordered_set<const Node*> seen;
  each_leaf(node, kind == Kind::element ? grammar::holds_element : grammar::holds_attribute, seen,
            [&](const Node* leaf) {
              if (derivatives_.is_named(*leaf, name)) found.push_back(leaf);
            });
  return pool_.set_of(std::move(found));
}

Leaves Recovery::needed(const Node* node, grammar::Holds sort) const {
  const bool is_met = sort == grammar::holds_attribute
                          ? derivatives_.close(node) != derivatives_.nothing()
                          : node->nullable;
  if (is_met) return {};
  if (!is_compound(*node)) return (node->holds & sort) != 0 ? Leaves{node} : Leaves{};
  Leaves first = needed(node->first, sort);
  if (node->second == nullptr) return first;
  if (node->kind == Kind::choice) return both(std::move(first), needed(node->second, sort));
  return first.empty() ? needed(node->second, sort) : first;
}

Leaves Recovery::needed_before(const Node* node, const Node* set) const {
  if (!is_compound(*node) || !holds_any(node, set)) return {};
  Leaves found = needed_before(node->first, set);
  if (node->second == nullptr || !holds_any(node->second, set)) return found;
  const bool is_blocked = node->kind == Kind::group && !node->first->nullable;
  if (is_blocked && !found.empty()) return found;
  return both(std::move(found), is_blocked ? needed(node->first, grammar::holds_element)
                                           : needed_before(node->second, set));
}

Leaves Recovery::wrappers_for(const Node* state, NameId name) {
  Leaves found;
  if ((state->holds & grammar::holds_text) != 0) return found;
  for (const Node* each : members_of(next(state, grammar::holds_element))) {
    if (each->element->names().is_single() &&
        derivatives_.open(content_of(*each), name) != derivatives_.nothing())
      found.push_back(each);
  }
  return found;
}

const Leaves& Recovery::parents_of(NameId name) {
  const auto [entry, is_new] = parents_.try_emplace(name);
  if (!is_new) return entry->second;
  // Operands come before their users.
  std::vector<bool> has_it(grammar_.pool().size());
  for (std::size_t id = 0; id < has_it.size(); ++id) {
    const Node& node = pool_[id];
    has_it[id] = node.kind == Kind::element
                     ? node.element->names().is_finite() && derivatives_.is_named(node, name)
                     : is_compound(node) && (has_it[node.first->id] ||
                                             (node.second != nullptr && has_it[node.second->id]));
  }
  for (const grammar::Element* each : grammar_.reachable_elements()) {
    if (has_it[each->content->id] && each->names().is_single()) entry->second.push_back(each->node);
  }
  return entry->second;
}

const Node* Recovery::next(const Node* state, unsigned sorts) {
  const Node*& set = next_[{state, sorts}];
  if (set != nullptr) return set;
  Leaves leaves = members_of(derivatives_.next_leaves(state));
  std::erase_if(leaves, [&](const Node* leaf) {
    return (leaf->holds & sorts) == 0 ||
           (leaf->kind == Kind::element && leaf->element->content == derivatives_.nothing());
  });
  return set = pool_.set_of(std::move(leaves));
}

/// The derivative, if whatever comes before may be left out.
const Node* Recovery::skip_to(const Node* node, const Node* set) {
  if (!holds_any(node, set)) return derivatives_.nothing();
  const Node* a = node->first;
  const Node* b = node->second;
  switch (node->kind) {
    case Kind::choice: return pool_.merge(skip_to(a, set), skip_to(b, set));
    case Kind::group: return pool_.merge(pool_.group(skip_to(a, set), b), skip_to(b, set));
    case Kind::interleave:
      return pool_.merge(pool_.interleave(skip_to(a, set), b),
                         pool_.interleave(a, skip_to(b, set)));
    case Kind::one_or_more: return pool_.group(skip_to(a, set), pool_.optional(node));
    case Kind::within: return pool_.within(*node->element, skip_to(a, set));
    default: return pool_.empty();
  }
}

const Node* Recovery::content_of(const Node& element) {
  const Node* content = element.element->content;
  return derivatives_.close(relaxed(content, next(content, grammar::holds_attribute)));
}

}  // namespace oddsmith::validation
