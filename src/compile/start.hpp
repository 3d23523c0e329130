#pragma once

#include "compile/draft.hpp"

namespace oddsmith::compile {

/// Settles which elements may be the root. Reports an error if none may.
Draft choose_start(Draft draft, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
