#pragma once

#include <functional>
#include <map>

#include "grammar/pool.hpp"

namespace oddsmith::grammar {

/// Tells from their shapes that one pattern allows all that another does. It may miss that, but is
/// never wrong, and needs no automaton, of which an interleave has a vast one.
class Covering {
 public:
  using LeafTest = std::function<bool(const Node& wide, const Node& narrow)>;

  explicit Covering(LeafTest covers_leaf) : covers_leaf_(std::move(covers_leaf)) {}

  bool covers(const Node* wide, const Node* narrow) {
    return (wide->nullable || !narrow->nullable) && covers_rest(wide, narrow);
  }

 private:
  /// Leaves aside that `narrow` may be empty.
  bool covers_rest(const Node* wide, const Node* narrow);
  bool decide(const Node* wide, const Node* narrow);
  bool repetition_covers(const Node* wide, const Node* narrow);
  bool members_cover(const Node* wide, const Node* narrow);

  LeafTest covers_leaf_;
  std::map<std::pair<const Node*, const Node*>, bool> known_;
};

}  // namespace oddsmith::grammar
