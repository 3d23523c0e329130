#pragma once

#include <set>

#include "analysis/compare/trimmed_grammar.hpp"

namespace oddsmith::compare {

/// The element patterns of two grammars that one path of names from the root can lead to. No others
/// ever compete for an element, and a DTD with exceptions has dozens of each name.
class ReachablePairs {
 public:
  ReachablePairs(TrimmedGrammar& sub, TrimmedGrammar& super);

  bool has(const SimplePattern* sub, const SimplePattern* super) const {
    return pairs_.contains({sub, super});
  }

 private:
  using Pair = std::pair<const SimplePattern*, const SimplePattern*>;

  std::set<Pair> pairs_;
};

}  // namespace oddsmith::compare
