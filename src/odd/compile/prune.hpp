#pragma once

#include "odd/compile/working_schema.hpp"

/// This header is stage 4 of the compiler, which prunes the references to specs that are not in the
/// schema.
namespace oddsmith::compile {

/// Resolves every reference, and drops those to what the schema does not have. Afterwards each key
/// in a content model, a membership or an attRef is in the table.
WorkingSchema prune(WorkingSchema working, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
