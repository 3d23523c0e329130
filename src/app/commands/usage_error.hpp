#pragma once

#include "core/diagnostics/error.hpp"

namespace oddsmith::commands {

/// Runs a step whose input is named by the caller, so that its absence is no fault of an ODD.
template <class Step>
decltype(auto) as_usage_error(const Step& step) {
  try {
    return step();
  } catch (const DiagnosticError& error) {
    const Diagnostic& cause = error.diagnostic();
    if (!cause.place.file.empty() || cause.code == "limit" || cause.code == "outside-root") throw;
    throw DiagnosticError(cause.code, cause.message, cause.hint, Blame::environment);
  }
}

}  // namespace oddsmith::commands
