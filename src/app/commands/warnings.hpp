#pragma once

#include "core/diagnostics/diagnostics.hpp"

/// This header applies --strict and --disable to the diagnostics of a command.
namespace oddsmith::commands {

/// Throws DiagnosticError for a code that no warning has.
void require_warning_codes(const std::vector<std::string>& codes);
void disable_warnings(const std::vector<std::string>& codes, Diagnostics& diagnostics);

/// A command that only uses an ODD shows its errors, and the notes on its options and its source.
bool is_always_shown(const Diagnostic& diagnostic);

/// Returns the diagnostics in order. With `is_strict`, warnings have become errors.
std::vector<Diagnostic> sorted(const Diagnostics& diagnostics, bool is_strict);

}  // namespace oddsmith::commands
