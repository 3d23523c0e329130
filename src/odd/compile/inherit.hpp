#pragma once

#include "odd/compile/working_schema.hpp"

namespace oddsmith::compile {

/// Stage 5: gives each model class its members, and each element and class its attributes.
/// An override that finds no attribute leaves the declared list.
WorkingSchema inherit(WorkingSchema working, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
