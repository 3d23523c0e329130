#pragma once

#include "compile/draft.hpp"

namespace oddsmith::compile {

/// Pure ODD has no word for a list, so a sequence or a repetition of datatypes stands for one. This
/// gives each its term::List. Macros must have no cycles.
Draft imply_token_lists(Draft draft);

}  // namespace oddsmith::compile
