#pragma once

#include "base/diagnostics.hpp"

namespace oddsmith::driver {

/// Throws Failure for a code that no warning has.
void disable_warnings(const std::vector<std::string>& codes, Diagnostics& diagnostics);

/// With `is_strict`, warnings have become errors.
std::vector<Diagnostic> sorted(const Diagnostics& diagnostics, bool is_strict);

}  // namespace oddsmith::driver
