#pragma once

#include <functional>
#include <map>

#include "schema/grammar/pattern_pool.hpp"

/// This header tells from the structure of two patterns that one allows all that the other does.
namespace oddsmith::grammar {

/// The test may miss an inclusion, but never claims a false one. It needs no automaton, which for
/// an interleave would be vast.
class SyntacticSubsumption {
 public:
  using LeafTest = std::function<bool(const SimplePattern& super, const SimplePattern& sub)>;

  explicit SyntacticSubsumption(LeafTest subsumes_leaf)
      : subsumes_leaf_(std::move(subsumes_leaf)) {}

  bool subsumes(const SimplePattern* super, const SimplePattern* sub) {
    return (super->nullable || !sub->nullable) && subsumes_nonempty(super, sub);
  }

 private:
  /// Leaves aside that `sub` may be empty.
  bool subsumes_nonempty(const SimplePattern* super, const SimplePattern* sub);
  bool decide(const SimplePattern* super, const SimplePattern* sub);
  bool repetition_subsumes(const SimplePattern* super, const SimplePattern* sub);
  bool members_subsume(const SimplePattern* super, const SimplePattern* sub);

  LeafTest subsumes_leaf_;
  std::map<std::pair<const SimplePattern*, const SimplePattern*>, bool> known_;
};

}  // namespace oddsmith::grammar
