#include "app/cli/console.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/diagnostics/diagnostics.hpp"

namespace oddsmith::cli {
namespace {

std::string megabytes(std::uint64_t bytes) {
  return fmt::format("{:.1f}", static_cast<double>(bytes) / 1e6);
}

}  // namespace

ExitCode Console::report(const std::vector<Diagnostic>& diagnostics, bool shows_codes) const {
  Repeats repeats;
  const ExitCode status = report_part(diagnostics, &repeats, shows_codes);
  report_part(repeats.rest(), nullptr, shows_codes);
  return status;
}

ExitCode Console::report_part(const std::vector<Diagnostic>& diagnostics, Repeats* repeats,
                              bool shows_codes) const {
  ExitCode status = ok;
  for (Diagnostic diagnostic : diagnostics) {
    if (!json_output_ && repeats != nullptr && !repeats->admits(diagnostic)) continue;
    if (shows_codes && !json_output_ && find_warning_code(diagnostic.code))
      diagnostic.message += fmt::format(" [{}]", diagnostic.code);
    if (json_output_) {
      write(to_json(diagnostic));
    } else {
      write_error(to_text(diagnostic));
    }
    if (diagnostic.severity != Severity::error) continue;
    status = std::max(status, diagnostic.blame == Blame::input ? invalid_input : usage);
  }
  return status;
}

ExitCode Console::expect(std::string_view what, std::string_view outcome,
                         const std::vector<std::string>& expected) const {
  if (expected.empty() || contains(expected, outcome)) return ok;
  return report(
      {to_diagnostic({Code::unexpected,
                      {},
                      fmt::format("the {} is '{}', not {}", what, outcome,
                                  quoted_list({expected.begin(), expected.end()}, "or"))})});
}

void Console::write(std::string_view bytes) const { host_.print(StandardStream::output, bytes); }

void Console::write_error(std::string_view text) const { host_.print(StandardStream::error, text); }

ExitCode Console::check_output() const {
  if (host_.print(StandardStream::output, "")) return ok;
  return Console(host_, MessageFormat::text)
      .report({DiagnosticError(Code::unwritable_file, "cannot write all to standard output", {},
                               Blame::environment)
                   .diagnostic()});
}

void Console::print(std::string_view line) const {
  if (!json_output_) write(fmt::format("{}\n", line));
}

void Console::emit_json(Code code, std::string_view message, const Place& place) const {
  if (json_output_) write(to_json(to_diagnostic({code, {}, std::string(message)}, place)));
}

std::string with_location(std::string_view text, const Place& place) {
  return sanitize_for_terminal(place.line == 0
                                   ? std::string(text)
                                   : fmt::format("{}  [{}:{}]", text, place.file, place.line));
}

void Console::show_status(std::string_view line) const {
  if (host_.is_terminal(StandardStream::error)) write_error(fmt::format("\r\x1B[K{}", line));
}

void Console::show_progress(const DownloadProgress& progress) const {
  if (progress.finished) {
    show_status("");
    return;
  }
  // A line that wraps cannot be erased.
  const std::string name = progress.name.size() > 48
                               ? progress.name.substr(progress.name.rfind('/') + 1, 48)
                               : progress.name;
  show_status(fmt::format("downloading {}: {}{} MB", name, megabytes(progress.received),
                          progress.total > 0 ? " of " + megabytes(progress.total) : ""));
}

}  // namespace oddsmith::cli
