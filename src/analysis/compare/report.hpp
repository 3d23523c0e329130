#pragma once

#include "analysis/compare/compare.hpp"
#include "analysis/compare/inclusion_check.hpp"
#include "analysis/compare/renaming.hpp"

/// This header groups the differences between two schemas by their causes, and puts them into
/// words.
namespace oddsmith::compare {

/// With `lists_all`, no list of names is cut short.
std::vector<Change> find_changes(InclusionCheck& check, const SchemaView& sub,
                                 const SchemaView& super, bool lists_all);

std::vector<Change> describe(const std::vector<Rename>& renames, const SchemaView& after,
                             bool lists_all);

/// Explains why a witness is not certain.
Change explain_uncertainty(const WitnessNode& root, const SchemaView& super);

/// Returns "<a>, <b> and <c>", or "<a>, <b>, … and 80 more".
std::string format_list(const std::vector<std::string>& items, bool lists_all,
                        std::string_view conjunction = "and");

}  // namespace oddsmith::compare
