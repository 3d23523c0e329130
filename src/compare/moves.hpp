#pragma once

#include "compare/names.hpp"

namespace oddsmith::compare {

struct Move {
  const Node* leaf;  ///< An element, or text.
  const Node* next;
};

/// The automaton of the content models, whose states are patterns with no attributes. All moves of
/// a state are found in one walk; a derivative for each of 300 children would take 300.
class Moves {
 public:
  explicit Moves(grammar::Pool& pool) : pool_(pool) {}

  /// One for each leaf, in the order of their ids.
  const std::vector<Move>& from(const Node* state);

  /// What is left after a child that matches these leaves.
  const Node* after(const std::vector<Move>& moves, const Nodes& leaves);

 private:
  void add(const Node* node, const Node* rest, std::vector<Move>& moves);

  grammar::Pool& pool_;
  std::unordered_map<const Node*, std::vector<Move>> known_;
};

}  // namespace oddsmith::compare
