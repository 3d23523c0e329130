#pragma once

#include "odd/compile/working_schema.hpp"

/// This header finds the content models of Pure ODD that stand for a list of tokens.
namespace oddsmith::compile {

/// Pure ODD has no word for a list, so a sequence or a repetition of datatypes stands for one. This
/// gives each its term::List. Macros must have no cycles.
WorkingSchema imply_token_lists(WorkingSchema working);

}  // namespace oddsmith::compile
