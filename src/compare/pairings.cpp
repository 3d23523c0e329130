#include "compare/pairings.hpp"

namespace oddsmith::compare {
namespace {

/// Calls `visit` on each two leaves that can have the same name.
template <class Visit>
void for_each_overlap(const Nodes& mine, const Nodes& theirs, const Visit& visit) {
  std::unordered_map<std::string_view, Nodes> by_local_name;
  Nodes wildcards;
  for (const Node* leaf : theirs)
    (names_of(*leaf).is_single() ? by_local_name[names_of(*leaf).local] : wildcards)
        .push_back(leaf);
  for (const Node* leaf : mine) {
    const NameClass& names = names_of(*leaf);
    const auto try_all = [&](const Nodes& others) {
      for (const Node* other : others) {
        if (names.overlaps(names_of(*other))) visit(leaf, other);
      }
    };
    try_all(names.is_single() ? by_local_name[names.local] : theirs);
    if (names.is_single()) try_all(wildcards);
  }
}

}  // namespace

Pairings::Pairings(Side& mine, Side& theirs) {
  std::set<Pair> seen;
  for (std::vector<Pair> waiting{{mine.start(), theirs.start()}}; !waiting.empty();) {
    const Pair contents = waiting.back();
    waiting.pop_back();
    if (!seen.insert(contents).second) continue;
    for_each_overlap(mine.children_in(contents.first), theirs.children_in(contents.second),
                     [&](const Node* a, const Node* b) {
                       if (pairs_.emplace(a, b).second)
                         waiting.emplace_back(mine.shape(*a->element).rest,
                                              theirs.shape(*b->element).rest);
                     });
  }
}

}  // namespace oddsmith::compare
