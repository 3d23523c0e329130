#pragma once

#include "analysis/compare/compare.hpp"

namespace oddsmith::compare {

/// The constraintSpecs that are new, gone or worded otherwise. What they mean is not compared.
std::vector<Change> compare_constraints(const CompiledOdd& before, const CompiledOdd& after,
                                        bool lists_all);

}  // namespace oddsmith::compare
