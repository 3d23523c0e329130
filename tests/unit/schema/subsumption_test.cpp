#include "schema/grammar/subsumption.hpp"

#include <gtest/gtest.h>

#include <random>

#include "analysis/compare/transitions.hpp"

namespace oddsmith::test {
namespace {

using grammar::SimplePattern;

class RandomModels {
 public:
  const SimplePattern* make(int depth) {
    switch (random_() % (depth > 0 ? 9 : 2)) {
      case 0:
      case 1: return pool_.element(elements_.at(random_() % elements_.size()));
      case 2:
      case 3: return pool_.optional(make(depth - 1));
      case 4: return pool_.one_or_more(make(depth - 1));
      default: break;
    }
    const std::array members{make(depth - 1), make(depth - 1)};
    return pool_.join(static_cast<Connector>(random_() % 3), members);
  }

  /// For all sequences of up to `length` children.
  bool includes(const SimplePattern* wide, const SimplePattern* narrow, int length) {
    if (narrow->nullable && !wide->nullable) return false;
    const auto& moves = moves_.from(narrow);
    return length == 0 ||
           std::all_of(moves.begin(), moves.end(), [&](const compare::Transition& move) {
             return includes(moves_.after(moves_.from(wide), {move.leaf}), move.next, length - 1);
           });
  }

 private:
  std::mt19937 random_{1991};
  std::array<grammar::ElementPattern, 2> elements_{};
  grammar::PatternPool pool_;
  compare::Transitions moves_{pool_};
};

TEST(SyntacticSubsumption, IsNeverWrongAndOftenKnows) {
  RandomModels models;
  grammar::SyntacticSubsumption covering(
      [](const SimplePattern& wide, const SimplePattern& narrow) { return &wide == &narrow; });
  int included = 0;
  int known = 0;
  for (int trial = 0; trial < 30000; ++trial) {
    const SimplePattern* wide = models.make(3);
    const SimplePattern* narrow = models.make(2);
    const bool is_included = models.includes(wide, narrow, 6);
    const bool is_known = covering.subsumes(wide, narrow);
    ASSERT_TRUE(is_included || !is_known) << "trial " << trial;
    included += is_included ? 1 : 0;
    known += is_known ? 1 : 0;
  }
  EXPECT_GT(known, included * 3 / 4);
}

}  // namespace
}  // namespace oddsmith::test
