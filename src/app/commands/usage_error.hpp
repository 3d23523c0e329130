#pragma once

#include "core/diagnostics/error.hpp"

/// This header tells an error in the call, which exits with 2, from one in the input.
namespace oddsmith::commands {

/// Runs a step whose input is named by the caller, so that its absence is no fault of an ODD.
template <class Step>
decltype(auto) as_usage_error(const Step& step) {
  try {
    return step();
  } catch (DiagnosticError& error) {
    if (!error.has_place() && error.code() != Code::limit && error.code() != Code::outside_root)
      error.set_blame(Blame::environment);
    throw;
  }
}

}  // namespace oddsmith::commands
