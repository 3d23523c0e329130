#pragma once

#include "manual/loom.hpp"

namespace oddsmith::manual {

/// The chapters of the reference: an overview, the changes, the entries by sort, and the indexes.
Nodes reference_chapters(Loom& loom);

/// A divGen, where it asks for one of those indexes.
Nodes generated_division(Loom& loom, const xml::Node& element, const Scope& scope);

/// A field for each source, with its title, edition and licence.
Nodes source_credits(const Loom& loom);

}  // namespace oddsmith::manual
