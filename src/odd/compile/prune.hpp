#pragma once

#include "odd/compile/working_schema.hpp"

namespace oddsmith::compile {

/// Stage 4: resolves every reference, and drops those to what the schema does not have.
/// Afterwards each key in a content model, a membership or an attRef is in the table.
WorkingSchema prune(WorkingSchema working, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
