#pragma once

#include "analysis/compare/compare.hpp"
#include "analysis/lint/lint.hpp"
#include "core/base/string_table.hpp"

/// This header tells whether a customisation conforms to its source, in the sense of the TEI
/// Guidelines.
namespace oddsmith::lint {

enum class Conformance { conformant, extension, renamed, unclean, undecided, independent };

inline constexpr StringTable<Conformance, 6> conformance_names{{
    {"conformant", Conformance::conformant},
    {"extension", Conformance::extension},
    {"renamed", Conformance::renamed},
    {"unclean", Conformance::unclean},
    {"undecided", Conformance::undecided},
    {"independent", Conformance::independent},
}};

/// Says how a customisation stands to the whole of its source, and what makes it so.
struct ConformanceReport {
  Conformance conformance;
  std::vector<compare::Change> additions;  ///< These are in namespaces of its own.
  std::vector<compare::Change> renames;
  /// This is what else it allows that the source does not.
  std::vector<compare::Change> violations;
};

ConformanceReport assess_conformance(const LintContext& context, bool lists_all);

}  // namespace oddsmith::lint
