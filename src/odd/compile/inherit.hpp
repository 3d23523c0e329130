#pragma once

#include "odd/compile/working_schema.hpp"

/// This header is stage 5 of the compiler, which works out what follows from class membership.
namespace oddsmith::compile {

/// Gives each model class its members, and each element and class its attributes. An override that
/// finds no attribute is removed from the declared list.
WorkingSchema inherit(WorkingSchema working, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
