#pragma once

#include "odd/compile/working_schema.hpp"

/// This header warns of what is legal in an ODD, but is unlikely to do what its author meant.
namespace oddsmith::compile {

/// Warns of attribute values that are legal ODD but cannot have the effect that they suggest.
void check_values(const WorkingSchema& working, Diagnostics& diagnostics);

/// Warns of each spec that stands in the document where nothing takes it up.
void check_unreferenced_specs(const WorkingSchema& working, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
