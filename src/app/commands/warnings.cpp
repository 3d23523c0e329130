#include "app/commands/warnings.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "core/diagnostics/warning_policy.hpp"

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
  const WarningPolicy policy{is_strict};
  for (auto& each : all)
    each.severity = policy.severity_of(each.severity, each.code).value_or(each.severity);
  return all;
}

}  // namespace oddsmith::commands
