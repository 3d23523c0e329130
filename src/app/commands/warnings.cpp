#include "app/commands/warnings.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::commands {

void require_warning_codes(const std::vector<std::string>& codes) {
  for (const auto& code : codes) {
    if (!find_warning_code(code))
      throw DiagnosticError(Code::usage, fmt::format("no warning has the code '{}'", code),
                            did_you_mean(code, warning_code_names(),
                                         "--message-format json shows the code of each warning"),
                            Blame::environment);
  }
}

void disable_warnings(const std::vector<std::string>& codes, Diagnostics& diagnostics) {
  require_warning_codes(codes);
  for (const auto& code : codes) diagnostics.disable(find_code(code).value());
}

bool is_always_shown(const Diagnostic& diagnostic) {
  return diagnostic.severity == Severity::error || has_code(diagnostic, Code::unheeded_option) ||
         has_code(diagnostic, Code::default_source);
}

std::vector<Diagnostic> sorted(const Diagnostics& diagnostics, bool is_strict) {
  std::vector<Diagnostic> all = diagnostics.sorted();
  for (auto& each : all) {
    if (is_strict && each.severity == Severity::warning) each.severity = Severity::error;
  }
  return all;
}

}  // namespace oddsmith::commands
