#pragma once

#include <functional>
#include <map>

#include "schema/grammar/pattern_pool.hpp"

namespace oddsmith::grammar {

/// Tells from their shapes that one pattern allows all that another does. It may miss that, but is
/// never wrong, and needs no automaton, of which an interleave has a vast one.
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
