#include "analysis/compare/reachable_pairs.hpp"

namespace oddsmith::compare {
namespace {

/// Calls `visit` on each two leaves that can have the same name.
template <class Visit>
void for_each_overlap(const SimplePatterns& sub, const SimplePatterns& super, const Visit& visit) {
  std::unordered_map<std::string_view, SimplePatterns> by_local_name;
  SimplePatterns wildcards;
  for (const SimplePattern* leaf : super) {
    if (names_of(*leaf).is_single()) {
      by_local_name[names_of(*leaf).local].push_back(leaf);
    } else {
      wildcards.push_back(leaf);
    }
  }
  for (const SimplePattern* leaf : sub) {
    const NameClass& names = names_of(*leaf);
    const auto try_all = [&](const SimplePatterns& others) {
      for (const SimplePattern* other : others) {
        if (names.overlaps(names_of(*other))) visit(leaf, other);
      }
    };
    try_all(names.is_single() ? by_local_name[names.local] : super);
    if (names.is_single()) try_all(wildcards);
  }
}

}  // namespace

ReachablePairs::ReachablePairs(TrimmedGrammar& sub, TrimmedGrammar& super) {
  std::set<Pair> seen;
  for (std::vector<Pair> pending{{sub.start(), super.start()}}; !pending.empty();) {
    const Pair contents = pending.back();
    pending.pop_back();
    if (!seen.insert(contents).second) continue;
    for_each_overlap(sub.children_in(contents.first), super.children_in(contents.second),
                     [&](const SimplePattern* a, const SimplePattern* b) {
                       if (pairs_.emplace(a, b).second)
                         pending.emplace_back(sub.split_content(*a->element).rest,
                                              super.split_content(*b->element).rest);
                     });
  }
}

}  // namespace oddsmith::compare
