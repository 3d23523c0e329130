#pragma once

#include "analysis/compare/compare.hpp"

/// This header compares the constraintSpecs of two ODDs by their text.
namespace oddsmith::compare {

/// Returns the constraintSpecs that are new, gone or worded otherwise. What they mean is not
/// compared.
std::vector<Change> compare_constraints(const CompiledOdd& before, const CompiledOdd& after,
                                        bool lists_all);

}  // namespace oddsmith::compare
