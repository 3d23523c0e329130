#pragma once

#include "output/manual/context.hpp"

/// This header makes the title page of a manual.
namespace oddsmith::manual {

/// Fills in the title and what stands below it: from the ODD's titlePage, or else from its header.
void make_title_page(ManualContext& context, Manual& manual);

}  // namespace oddsmith::manual
