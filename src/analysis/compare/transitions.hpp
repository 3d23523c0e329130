#pragma once

#include "analysis/compare/names.hpp"

namespace oddsmith::compare {

struct Transition {
  const SimplePattern* leaf;  ///< An element, or text.
  const SimplePattern* next;
};

/// The automaton of the content models, whose states are patterns with no attributes. All moves of
/// a state are found in one walk; a derivative for each of 300 children would take 300.
class Transitions {
 public:
  explicit Transitions(grammar::PatternPool& pool) : pool_(pool) {}

  /// One for each leaf, in the order of their ids.
  const std::vector<Transition>& from(const SimplePattern* state);

  /// What is left after a child that matches these leaves.
  const SimplePattern* after(const std::vector<Transition>& transitions,
                             const SimplePatterns& leaves);

 private:
  void add(const SimplePattern* node, const SimplePattern* rest,
           std::vector<Transition>& transitions);

  grammar::PatternPool& pool_;
  std::unordered_map<const SimplePattern*, std::vector<Transition>> known_;
};

}  // namespace oddsmith::compare
