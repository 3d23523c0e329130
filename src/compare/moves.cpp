#include "compare/moves.hpp"

namespace oddsmith::compare {

void Moves::add(const Node* node, const Node* rest, std::vector<Move>& moves) {
  if ((node->holds & (grammar::holds_element | grammar::holds_text)) == 0) return;
  const Node* a = node->first;
  const Node* b = node->second;
  switch (node->kind) {
    case Kind::text: return moves.push_back({node, pool_.group(node, rest)});
    case Kind::choice: add(a, rest, moves); return add(b, rest, moves);
    case Kind::one_or_more: return add(a, pool_.group(pool_.optional(node), rest), moves);
    case Kind::group:
      add(a, pool_.group(b, rest), moves);
      return a->nullable ? add(b, rest, moves) : void();
    case Kind::interleave:
      for (const auto& [leaf, next] : from(a))
        moves.push_back({leaf, pool_.group(pool_.interleave(next, b), rest)});
      for (const auto& [leaf, next] : from(b))
        moves.push_back({leaf, pool_.group(pool_.interleave(a, next), rest)});
      return;
    default: moves.push_back({node, rest});
  }
}

const std::vector<Move>& Moves::from(const Node* state) {
  if (const auto known = known_.find(state); known != known_.end()) return known->second;
  std::vector<Move> all;
  add(state, pool_.empty(), all);
  std::stable_sort(all.begin(), all.end(),
                   [](auto& a, auto& b) { return a.leaf->id < b.leaf->id; });
  std::vector<Move> merged;
  merged.reserve(all.size());
  for (const Move& move : all) {
    if (merged.empty() || merged.back().leaf != move.leaf) merged.push_back(move);
    merged.back().next = pool_.merge(merged.back().next, move.next);
  }
  return known_[state] = std::move(merged);
}

const Node* Moves::after(const std::vector<Move>& moves, const Nodes& leaves) {
  const Node* state = pool_.not_allowed();
  for (const Node* leaf : leaves) {
    const auto move = std::partition_point(
        moves.begin(), moves.end(), [&](const Move& each) { return each.leaf->id < leaf->id; });
    if (move != moves.end() && move->leaf == leaf) state = pool_.merge(state, move->next);
  }
  return state;
}

}  // namespace oddsmith::compare
