#include "analysis/validation/error_recovery.hpp"

#include <unordered_set>

namespace oddsmith::validation {

using grammar::Kind;
using grammar::members_of;
using grammar::SimplePattern;

namespace {

/// Visits each node once, however often it is shared.
template <class Visit>
void each_leaf(const SimplePattern* node, unsigned kinds,
               std::unordered_set<const SimplePattern*>& seen, const Visit& visit) {
  if (node == nullptr || (node->content_flags & kinds) == 0) return;
  if (!is_compound(*node)) {
    visit(node);
    return;
  }
  if (!seen.insert(node).second) return;
  each_leaf(node->first, kinds, seen, visit);
  each_leaf(node->second, kinds, seen, visit);
}

bool holds_any(const SimplePattern* node, const SimplePattern* set) {
  bool found = false;
  std::unordered_set<const SimplePattern*> seen;
  each_leaf(node, set->content_flags, seen,
            [&](const SimplePattern* leaf) { found = found || has_member(set, leaf); });
  return found;
}

Leaves both(Leaves first, const Leaves& second) {
  for (const SimplePattern* each : second) {
    if (!contains(first, each)) first.push_back(each);
  }
  return first;
}

}  // namespace

const SimplePattern* ErrorRecovery::after_unexpected_element(const SimplePattern* state,
                                                             const SimplePattern* initial,
                                                             NameId name) {
  const SimplePattern*& result = recovered_[{state, initial, name}];
  if (result != nullptr) return result;
  const SimplePattern* same = anywhere_in(initial, Kind::element, name);
  const SimplePattern* skipped = pool_.optional(pool_.set_of(needed_before(state, same)));
  // It is one too many, or has moved here from later on; or it takes the place of another.
  const SimplePattern* guesses = pool_.merge(
      relax(state, same), derivatives_.derive_by_leaves(state, next(state, grammar::element_flag)));
  // It is what came before it that is out of place.
  guesses = pool_.merge(guesses, skip_to(initial, same));
  // Something is missing before it, or comes later.
  for (const SimplePattern* each : members_of(skip_to(state, same)))
    guesses = pool_.merge(guesses,
                          pool_.in_element(*each->element, pool_.interleave(each->first, skipped)));
  // The tags around it are missing.
  const Leaves wrappers = wrappers_for(state, name);
  for (const SimplePattern* wrapper : wrappers.size() <= 4 ? wrappers : Leaves{}) {
    const SimplePattern* content = content_of(*wrapper);
    const SimplePattern* rest =
        derivatives_.derive_by_leaves(content, anywhere_in(content, Kind::element, name));
    for (const SimplePattern* each : members_of(derivatives_.derive_by_leaves(state, wrapper)))
      guesses =
          pool_.merge(guesses, pool_.in_element(*each->element, pool_.group(rest, each->first)));
  }
  return result = guesses;
}

const SimplePattern* ErrorRecovery::after_unexpected_text(const SimplePattern* state) {
  return pool_.merge(state,
                     derivatives_.derive_by_leaves(state, next(state, grammar::element_flag)));
}

const SimplePattern* ErrorRecovery::force_end(const SimplePattern* state) {
  Leaves states = members_of(state);
  for (const SimplePattern*& each : states) each = pool_.in_element(*each->element, pool_.empty());
  return pool_.set_of(std::move(states));
}

Leaves ErrorRecovery::all_elements() const {
  Leaves elements;
  for (const grammar::ElementPattern* each : grammar_.reachable_elements())
    elements.push_back(each->node);
  return elements;
}

const SimplePattern* ErrorRecovery::enter_anywhere(NameId name) {
  const SimplePattern*& state = starts_[name];
  if (state != nullptr) return state;
  if (elements_by_name_.empty()) {
    for (const grammar::ElementPattern* each : grammar_.reachable_elements()) {
      if (each->names().is_finite()) index_element(*each->node, each->names());
    }
  }
  return state = derivatives_.enter(pool_.set_of(elements_by_name_[name]));
}

void ErrorRecovery::index_element(const SimplePattern& element, const NameClass& names) {
  if (names.is_single())
    elements_by_name_[derivatives_.name(names.ns.value_or(""), names.local)].push_back(&element);
  for (const NameClass& part : names.parts) index_element(element, part);
}

const SimplePattern* ErrorRecovery::relax(const SimplePattern* node, const SimplePattern* set) {
  if (node->nullable && set == nullptr && node->kind != Kind::group) return node;
  if (set != nullptr && (node->content_flags & set->content_flags) == 0) return node;
  if (is_compound(*node))
    return pool_.rebuilt(*node, [&](const SimplePattern* part) { return relax(part, set); });
  return set == nullptr || has_member(set, node) ? pool_.optional(node) : node;
}

const SimplePattern* ErrorRecovery::anywhere_in(const SimplePattern* node, Kind kind, NameId name) {
  const SimplePattern*& set = named_[{node, kind, name}];
  if (set != nullptr) return set;
  Leaves found;
  std::unordered_set<const SimplePattern*> seen;
  each_leaf(node, kind == Kind::element ? grammar::element_flag : grammar::attribute_flag, seen,
            [&](const SimplePattern* leaf) {
              if (derivatives_.is_named(*leaf, name)) found.push_back(leaf);
            });
  return set = pool_.set_of(std::move(found));
}

Leaves ErrorRecovery::needed(const SimplePattern* node, grammar::ContentFlags kinds) const {
  const bool is_met = kinds == grammar::attribute_flag
                          ? derivatives_.start_tag_close_deriv(node) != derivatives_.not_allowed()
                          : node->nullable;
  if (is_met) return {};
  if (!is_compound(*node)) return (node->content_flags & kinds) != 0 ? Leaves{node} : Leaves{};
  Leaves first = needed(node->first, kinds);
  if (node->second == nullptr) return first;
  if (node->kind == Kind::choice) return both(std::move(first), needed(node->second, kinds));
  return first.empty() ? needed(node->second, kinds) : first;
}

Leaves ErrorRecovery::needed_before(const SimplePattern* node, const SimplePattern* set) const {
  if (!is_compound(*node) || !holds_any(node, set)) return {};
  Leaves found = needed_before(node->first, set);
  if (node->second == nullptr || !holds_any(node->second, set)) return found;
  const bool is_blocked = node->kind == Kind::group && !node->first->nullable;
  if (is_blocked && !found.empty()) return found;
  return both(std::move(found), is_blocked ? needed(node->first, grammar::element_flag)
                                           : needed_before(node->second, set));
}

Leaves ErrorRecovery::wrappers_for(const SimplePattern* state, NameId name) {
  Leaves found;
  if ((state->content_flags & grammar::text_flag) != 0) return found;
  for (const SimplePattern* each : members_of(next(state, grammar::element_flag))) {
    if (each->element->names().is_single() &&
        derivatives_.start_tag_open_deriv(content_of(*each), name) != derivatives_.not_allowed())
      found.push_back(each);
  }
  return found;
}

const Leaves& ErrorRecovery::parents_of(NameId name) {
  const auto [entry, is_new] = parents_.try_emplace(name);
  if (!is_new) return entry->second;
  // Operands come before their users.
  std::vector<bool> has_it(grammar_.pool().size());
  for (std::size_t id = 0; id < has_it.size(); ++id) {
    const SimplePattern& node = pool_[id];
    has_it[id] = node.kind == Kind::element
                     ? node.element->names().is_finite() && derivatives_.is_named(node, name)
                     : is_compound(node) && (has_it[node.first->id] ||
                                             (node.second != nullptr && has_it[node.second->id]));
  }
  for (const grammar::ElementPattern* each : grammar_.reachable_elements()) {
    if (has_it[each->content->id] && each->names().is_single()) entry->second.push_back(each->node);
  }
  return entry->second;
}

const SimplePattern* ErrorRecovery::next(const SimplePattern* state, unsigned kinds) {
  const SimplePattern*& set = next_[{state, kinds}];
  if (set != nullptr) return set;
  Leaves leaves = members_of(derivatives_.first_set(state));
  std::erase_if(leaves, [&](const SimplePattern* leaf) {
    return (leaf->content_flags & kinds) == 0 ||
           (leaf->kind == Kind::element && leaf->element->content == derivatives_.not_allowed());
  });
  return set = pool_.set_of(std::move(leaves));
}

/// Returns the derivative, if whatever comes before may be left out.
const SimplePattern* ErrorRecovery::skip_to(const SimplePattern* node, const SimplePattern* set) {
  if (!holds_any(node, set)) return derivatives_.not_allowed();
  const SimplePattern* a = node->first;
  const SimplePattern* b = node->second;
  switch (node->kind) {
    case Kind::choice: return pool_.merge(skip_to(a, set), skip_to(b, set));
    case Kind::group: return pool_.merge(pool_.group(skip_to(a, set), b), skip_to(b, set));
    case Kind::interleave:
      return pool_.merge(pool_.interleave(skip_to(a, set), b),
                         pool_.interleave(a, skip_to(b, set)));
    case Kind::one_or_more: return pool_.group(skip_to(a, set), pool_.optional(node));
    case Kind::in_element: return pool_.in_element(*node->element, skip_to(a, set));
    default: return pool_.empty();
  }
}

const SimplePattern* ErrorRecovery::content_of(const SimplePattern& element) {
  const SimplePattern* content = element.element->content;
  return derivatives_.start_tag_close_deriv(relax(content, next(content, grammar::attribute_flag)));
}

}  // namespace oddsmith::validation
