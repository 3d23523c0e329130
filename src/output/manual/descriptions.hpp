#pragma once

#include "output/manual/context.hpp"

/// This header converts what a declaration says about itself, in the language that is wanted.
namespace oddsmith::manual {

/// Returns a summary in the form "(gloss) description".
ManualNodes summary_of(ManualContext& context, const Declaration& declaration,
                       const ProseContext& scope);

ManualNodes blocks_of(ManualContext& context, const DocElement& item, const ProseContext& scope);

/// Returns every item of a family in the best language that has one, and those that have no
/// language.
ManualNodes prose_of(ManualContext& context, const Declaration& declaration,
                     std::string_view family, const ProseContext& scope);

/// Returns a warning if the declaration is deprecated.
ManualNodes deprecation_of(ManualContext& context, const Declaration& declaration,
                           const ProseContext& scope);

/// Returns the names of entries as links.
ManualNodes names_of(const ManualContext& context, const std::vector<const Entry*>& entries);

/// Returns a glossary of entries and their summaries.
ManualNodes summaries_of(ManualContext& context, const std::vector<const Entry*>& entries,
                         const ProseContext& scope = {});

}  // namespace oddsmith::manual
