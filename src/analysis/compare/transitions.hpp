#pragma once

#include "analysis/compare/names.hpp"

/// This header builds the automaton of the content models as it is needed, in the manner of
/// Antimirov's partial derivatives.
namespace oddsmith::compare {

struct Transition {
  const SimplePattern* leaf;  ///< It is an element, or text.
  const SimplePattern* next;
};

/// The states are patterns with no attributes. All transitions of a state are found in one walk; a
/// derivative for each of 300 children would take 300.
class Transitions {
 public:
  explicit Transitions(grammar::PatternPool& pool) : pool_(pool) {}

  /// Returns one transition for each leaf, in the order of their ids.
  const std::vector<Transition>& from(const SimplePattern* state);

  /// Returns what is left after a child that matches these leaves.
  const SimplePattern* after(const std::vector<Transition>& transitions,
                             const SimplePatterns& leaves);

 private:
  void add(const SimplePattern* node, const SimplePattern* rest,
           std::vector<Transition>& transitions);

  grammar::PatternPool& pool_;
  std::unordered_map<const SimplePattern*, std::vector<Transition>> known_;
};

}  // namespace oddsmith::compare
