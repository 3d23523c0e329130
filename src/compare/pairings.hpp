#pragma once

#include <set>

#include "compare/side.hpp"

namespace oddsmith::compare {

/// The element patterns of two grammars that one path of names from the root can lead to. No others
/// ever compete for an element, and a DTD with exceptions has dozens of each name.
class Pairings {
 public:
  Pairings(Side& mine, Side& theirs);

  bool has(const Node* mine, const Node* theirs) const { return pairs_.contains({mine, theirs}); }

 private:
  using Pair = std::pair<const Node*, const Node*>;

  std::set<Pair> pairs_;
};

}  // namespace oddsmith::compare
