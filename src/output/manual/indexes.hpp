#pragma once

#include "output/manual/context.hpp"

namespace oddsmith::manual {

/// The chapters of the reference: an overview, the changes, the entries by sort, and the indexes.
ManualNodes reference_chapters(ManualContext& context);

/// A divGen, where it asks for one of those indexes.
ManualNodes generated_division(ManualContext& context, const xml::Node& element,
                               const ProseContext& scope);

/// A field for each source, with its title, edition and licence.
ManualNodes source_credits(const ManualContext& context);

}  // namespace oddsmith::manual
