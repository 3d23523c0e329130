#pragma once

#include "odd/compile/working_schema.hpp"

/// This header records what attributes were before a customisation changed them, so that a manual
/// can show the difference without merging anything itself.
namespace oddsmith::compile {

/// Fills in `original_attributes`. It must run after inheritance.
WorkingSchema record_original_attributes(WorkingSchema working);

}  // namespace oddsmith::compile
