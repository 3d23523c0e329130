#pragma once

#include "output/manual/context.hpp"

/// This header converts the revisionDesc of an ODD to the change log of its manual.
namespace oddsmith::manual {

bool has_change_log(const ManualContext& context);

/// Returns the changes in the order of the header, or nothing if it has none.
ManualNodes change_log(ManualContext& context);

}  // namespace oddsmith::manual
