#pragma once

#include "odd/compile/working_schema.hpp"

namespace oddsmith::compile {

/// Settles which elements may be the root. Reports an error if none may.
WorkingSchema choose_start(WorkingSchema working, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
