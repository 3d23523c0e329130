#include "app/cli/repeats.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/diagnostics/message.hpp"

namespace oddsmith::cli {
namespace {

constexpr std::size_t most_shown = 5;

std::string without_quoted_names(std::string_view text) {
  std::string rest;
  bool is_in_name = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool opens = !is_in_name && text[i] == '\'' && (i == 0 || text[i - 1] == ' ');
    if (!is_in_name) rest += text[i];
    is_in_name = opens || (is_in_name && text[i] != '\'');
  }
  return rest;
}

/// Warnings have one cause if they differ only in their places and in the names that they quote.
/// A slip with a suggestion of its own is a cause of its own.
std::string cause_of(const Diagnostic& diagnostic) {
  const bool suggests = !diagnostic.fixes.empty();
  return fmt::format("{}\n{}\n{}", diagnostic.code, without_quoted_names(diagnostic.message),
                     suggests ? diagnostic.hint : without_quoted_names(diagnostic.hint));
}

}  // namespace

bool Repeats::admits(const Diagnostic& diagnostic) {
  if (diagnostic.severity != Severity::warning) return true;
  Cause& cause = causes_[cause_of(diagnostic)];
  if (++cause.count == most_shown + 1) cause.first_held_back = diagnostic;
  return cause.count <= most_shown;
}

std::vector<Diagnostic> Repeats::rest() const {
  std::vector<Diagnostic> all;
  for (const auto& [key, cause] : causes_) {
    if (cause.count <= most_shown) continue;
    Diagnostic& shown = all.emplace_back(cause.first_held_back);
    if (cause.count == most_shown + 1) continue;
    shown = to_diagnostic({Code::more_warnings,
                           {},
                           fmt::format("{} more warnings are like this one: {} [{}]",
                                       cause.count - most_shown, shown.message, shown.code),
                           "--message-format json lists them all"});
  }
  return all;
}

}  // namespace oddsmith::cli
