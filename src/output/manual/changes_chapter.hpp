#pragma once

#include "output/manual/context.hpp"

/// What the customisation changed against its sources.
namespace oddsmith::manual {

/// Nothing for a schema that has no source.
ManualNodes changes_chapter(ManualContext& context);

/// "new", "changed" or "replaced", as a link to that chapter. Nothing for what is as it was.
ManualNodes change_badge(ManualContext& context, const Entry& entry);

}  // namespace oddsmith::manual
