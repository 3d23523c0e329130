#pragma once

#include "analysis/compare/inclusion_check.hpp"

namespace oddsmith::compare {

/// The root of a small document that my side allows and theirs does not; null if there is none. It
/// is not certain where neither could be shown.
const WitnessNode* find_counterexample(InclusionCheck& check);

}  // namespace oddsmith::compare
