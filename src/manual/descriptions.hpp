#pragma once

#include "manual/loom.hpp"

/// What a declaration says about itself, in the language that is wanted.
namespace oddsmith::manual {

/// "(gloss) description"
Nodes summary_of(Loom& loom, const Declaration& declaration, const Scope& scope);

/// Every item of a family in the best language that has one, and those that have no language.
Nodes prose_of(Loom& loom, const Declaration& declaration, std::string_view family,
               const Scope& scope);

/// A warning, if it is deprecated.
Nodes deprecation_of(Loom& loom, const Declaration& declaration, const Scope& scope);

/// A glossary of the constraints, each with its description and its code.
Nodes constraints_of(Loom& loom, const std::vector<Constraint>& constraints, const Scope& scope);

/// The names of entries, as links.
Nodes names_of(const Loom& loom, const std::vector<const Entry*>& entries);

/// A glossary of entries and their summaries.
Nodes summaries_of(Loom& loom, const std::vector<const Entry*>& entries, const Scope& scope = {});

}  // namespace oddsmith::manual
