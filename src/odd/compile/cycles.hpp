#pragma once

#include "odd/compile/working_schema.hpp"

/// This header finds cycles among classes, macros and patterns, by a depth-first search.
namespace oddsmith::compile {

/// Reports each class that is its own member, and each macro or pattern that contains itself
/// with no element in between. The stages after pruning count on there being none.
bool check_cycles(const WorkingSchema& working, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
