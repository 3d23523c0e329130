#pragma once

#include "base/keywords.hpp"
#include "compare/compare.hpp"
#include "lint/lint.hpp"

namespace oddsmith::lint {

enum class Standing { conformant, extension, renamed, unclean, undecided, independent };

inline constexpr Keywords<Standing, 6> standings{{
    {"conformant", Standing::conformant},
    {"extension", Standing::extension},
    {"renamed", Standing::renamed},
    {"unclean", Standing::unclean},
    {"undecided", Standing::undecided},
    {"independent", Standing::independent},
}};

/// How a customisation stands to the whole of its source, and what makes it so.
struct Assessment {
  Standing standing;
  std::vector<compare::Change> additions;  ///< In namespaces of its own.
  std::vector<compare::Change> renames;
  std::vector<compare::Change> excesses;  ///< What else it allows that the source does not.
};

Assessment assess(const Subject& subject, bool lists_all);

}  // namespace oddsmith::lint
