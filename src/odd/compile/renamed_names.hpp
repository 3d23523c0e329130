#pragma once

#include "odd/compile/constraint_sources.hpp"
#include "odd/compile/xpath_prefixes.hpp"

/// This header finds the constraints that a renaming has left without effect.
namespace oddsmith::compile {

/// Expressions are copied as they are. This warns of each constraint that names an element or an
/// attribute to which the schema gives another name or namespace, and so no longer applies to it.
void check_renamed_names(const SpecSet& spec_set, const std::vector<ConstraintSource>& sources,
                         const XPathPrefixes& prefixes, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
