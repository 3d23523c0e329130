#include "app/cli/console.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/diagnostics.hpp"

namespace oddsmith::cli {
namespace {

std::string megabytes(std::uint64_t bytes) {
  return fmt::format("{:.1f}", static_cast<double>(bytes) / 1e6);
}

/// GitHub matches a path with a file of the repository, wherever in it the job runs.
void make_relative_to_workspace(std::string& file, const Host& host) {
  const std::string workspace =
      replace_all(host.environment_variable("GITHUB_WORKSPACE"), "\\", "/");
  if (workspace.empty() || file.empty() || !scheme_of(file).empty()) return;
  const Path path =
      Path(absolute_path(host.current_folder(), file)).relative_to(host.real_path(workspace));
  if (!path.is_absolute() && !path.string().starts_with("../")) file = path.string();
}

void make_relative_to_workspace(Diagnostic& diagnostic, const Host& host) {
  make_relative_to_workspace(diagnostic.place.file, host);
  for (RelatedPlace& each : diagnostic.related) make_relative_to_workspace(each.place.file, host);
  for (Fix& fix : diagnostic.fixes) {
    for (TextEdit& edit : fix.edits) make_relative_to_workspace(edit.range.file, host);
  }
}

}  // namespace

Console Console::about(const std::string& path) const {
  Console console = *this;
  if (!gathers_report()) return console;
  console.subject_ = path;
  make_relative_to_workspace(console.subject_, host_);
  report_.subject(console.subject_);
  return console;
}

void Console::emit(Diagnostic diagnostic) const {
  if (!is_for_people() && !is_json()) make_relative_to_workspace(diagnostic, host_);
  switch (format_) {
    case MessageFormat::text: write_error(to_text(diagnostic)); return;
    case MessageFormat::json: write(to_json(diagnostic)); return;
    case MessageFormat::github: write(reports::to_github_annotation(diagnostic)); return;
    case MessageFormat::sarif:
    case MessageFormat::junit: break;
  }
  reports::Report::Subject& subject =
      report_.subject(subject_.empty() ? diagnostic.place.file : subject_);
  subject.diagnostics.push_back(std::move(diagnostic));
}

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
    if (is_for_people() && repeats != nullptr && !repeats->admits(diagnostic)) continue;
    if (shows_codes && is_for_people() && find_warning_code(diagnostic.code))
      diagnostic.message += fmt::format(" [{}]", diagnostic.code);
    emit(diagnostic);
    if (diagnostic.severity != Severity::error) continue;
    status = std::max(status, diagnostic.blame == Blame::input ? invalid_input : usage);
  }
  return status;
}

ExitCode Console::expect(std::string_view what, std::string_view outcome,
                         const std::vector<std::string>& expected, const Place& place) const {
  if (expected.empty() || contains(expected, outcome)) return ok;
  return report({to_diagnostic({Code::unexpected,
                                {},
                                fmt::format("the {} is '{}', not {}", what, outcome,
                                            quoted_list({expected.begin(), expected.end()}, "or"))},
                               place)});
}

void Console::write(std::string_view bytes) const {
  if (gathers_report())
    throw DiagnosticError(
        Code::usage,
        fmt::format("both the result and the report in {} would go to standard output",
                    name_for(message_formats, format_)),
        "name a file with -o if the command has that option, or choose another format");
  host_.print(StandardStream::output, bytes);
}

void Console::write_error(std::string_view text) const { host_.print(StandardStream::error, text); }

ExitCode Console::finish(ExitCode status) const {
  const reports::Report whole = std::exchange(report_, {});
  std::string document;
  if (format_ == MessageFormat::sarif) document = reports::to_sarif(whole);
  if (format_ == MessageFormat::junit)
    document = reports::to_junit(
        whole, status == ok ? reports::Outcome::success : reports::Outcome::failure);
  if (host_.print(StandardStream::output, document)) return status;
  return Console(host_, MessageFormat::text, report_)
      .report({DiagnosticError(Code::unwritable_file, "cannot write all to standard output", {},
                               Blame::environment)
                   .diagnostic()});
}

void Console::print(std::string_view line) const {
  if (is_for_people()) write(fmt::format("{}\n", line));
}

void Console::print_total(std::string_view line) const {
  print(line);
  if (!is_for_people() && !is_json()) write_error(fmt::format("{}\n", line));
}

void Console::emit_note(Code code, std::string_view message, const Place& place) const {
  if (!is_for_people()) emit(to_diagnostic({code, {}, std::string(message)}, place));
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
