#pragma once

#include <set>

#include "analysis/compare/trimmed_grammar.hpp"

/// This header finds the pairs of element patterns in two grammars that one path of names from the
/// root can lead to.
namespace oddsmith::compare {

/// Only such pairs need to be compared. That saves much where a DTD with exceptions has dozens of
/// patterns of each name.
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
