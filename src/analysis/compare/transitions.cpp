#include "analysis/compare/transitions.hpp"

namespace oddsmith::compare {

void Transitions::add(const SimplePattern* node, const SimplePattern* rest,
                      std::vector<Transition>& transitions) {
  if ((node->content_flags & (grammar::element_flag | grammar::text_flag)) == 0) return;
  const SimplePattern* a = node->first;
  const SimplePattern* b = node->second;
  switch (node->kind) {
    case Kind::text: transitions.push_back({node, pool_.group(node, rest)}); return;
    case Kind::choice:
      add(a, rest, transitions);
      add(b, rest, transitions);
      return;
    case Kind::one_or_more: add(a, pool_.group(pool_.optional(node), rest), transitions); return;
    case Kind::group:
      add(a, pool_.group(b, rest), transitions);
      if (a->nullable) add(b, rest, transitions);
      return;
    case Kind::interleave:
      for (const auto& [leaf, next] : from(a))
        transitions.push_back({leaf, pool_.group(pool_.interleave(next, b), rest)});
      for (const auto& [leaf, next] : from(b))
        transitions.push_back({leaf, pool_.group(pool_.interleave(a, next), rest)});
      return;
    default: transitions.push_back({node, rest});
  }
}

const std::vector<Transition>& Transitions::from(const SimplePattern* state) {
  if (const auto known = known_.find(state); known != known_.end()) return known->second;
  std::vector<Transition> all;
  add(state, pool_.empty(), all);
  std::stable_sort(all.begin(), all.end(),
                   [](auto& a, auto& b) { return a.leaf->id < b.leaf->id; });
  std::vector<Transition> merged;
  merged.reserve(all.size());
  for (const Transition& transition : all) {
    if (merged.empty() || merged.back().leaf != transition.leaf) merged.push_back(transition);
    merged.back().next = pool_.merge(merged.back().next, transition.next);
  }
  return known_[state] = std::move(merged);
}

const SimplePattern* Transitions::after(const std::vector<Transition>& transitions,
                                        const SimplePatterns& leaves) {
  const SimplePattern* state = pool_.not_allowed();
  for (const SimplePattern* leaf : leaves) {
    const auto transition =
        std::partition_point(transitions.begin(), transitions.end(),
                             [&](const Transition& each) { return each.leaf->id < leaf->id; });
    if (transition != transitions.end() && transition->leaf == leaf)
      state = pool_.merge(state, transition->next);
  }
  return state;
}

}  // namespace oddsmith::compare
