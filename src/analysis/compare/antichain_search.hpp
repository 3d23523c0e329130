#pragma once

#include "analysis/compare/inclusion_check.hpp"

/// This header decides whether one grammar is included in another, by the antichain algorithm for
/// bottom-up tree automata (Bouajjani, Habermehl, Holík, Touili and Vojnar, 2008).
namespace oddsmith::compare {

/// Returns the root of a small document that `sub` allows and `super` does not, or null if there is
/// none. The root is marked as uncertain where neither could be shown.
const WitnessNode* find_counterexample(InclusionCheck& check);

}  // namespace oddsmith::compare
