#pragma once

#include "output/manual/context.hpp"

/// This header makes the chapter that says what the customisation changed in its sources.
namespace oddsmith::manual {

/// Returns nothing for a schema that has no source.
ManualNodes changes_chapter(ManualContext& context);

/// Returns "new", "changed" or "replaced" as a link to that chapter, or nothing if the spec is
/// unchanged.
ManualNodes change_badge(ManualContext& context, const Entry& entry);

}  // namespace oddsmith::manual
