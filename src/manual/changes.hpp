#pragma once

#include "manual/loom.hpp"

/// What the customisation changed against its sources.
namespace oddsmith::manual {

/// Nothing for a schema that has no source.
Nodes changes_chapter(Loom& loom);

/// "new", "changed" or "replaced", as a link to that chapter. Nothing for what is as it was.
Nodes standing_of(Loom& loom, const Entry& entry);

}  // namespace oddsmith::manual
