#pragma once

#include "odd/compile/working_schema.hpp"

namespace oddsmith::compile {

/// Pure ODD has no word for a list, so a sequence or a repetition of datatypes stands for one. This
/// gives each its term::List. Macros must have no cycles.
WorkingSchema imply_token_lists(WorkingSchema working);

}  // namespace oddsmith::compile
