#pragma once

#include <string_view>
#include <vector>

#include "app/cli/repeats.hpp"
#include "app/reports/report.hpp"
#include "core/base/string_table.hpp"
#include "core/diagnostics/codes.hpp"
#include "core/host/host.hpp"
#include "oddsmith/diagnostic.hpp"
#include "oddsmith/source_options.hpp"

/// This header prints diagnostics, answers and progress, as text or for programs.
namespace oddsmith::cli {

enum ExitCode { ok = 0, invalid_input = 1, usage = 2 };

enum class MessageFormat { text, json, github, sarif, junit };

inline constexpr StringTable<MessageFormat, 5> message_formats{{
    {"text", MessageFormat::text},
    {"json", MessageFormat::json},
    {"github", MessageFormat::github},
    {"sarif", MessageFormat::sarif},
    {"junit", MessageFormat::junit},
}};

/// All that the program says goes through here.
class Console {
 public:
  /// SARIF and JUnit are each one document, which is gathered in `report`.
  Console(Host& host, MessageFormat format, reports::Report& report)
      : host_(host), format_(format), report_(report) {}

  /// Returns a console for the work on one file, under which a report lists what is said.
  Console about(const std::string& path) const;

  /// Prints the diagnostics, and returns the exit status that they call for.
  ExitCode report(const std::vector<Diagnostic>& diagnostics, bool shows_codes = false) const;

  /// Does the same for a run that reports as it goes. In text, it shows what `repeats` admits, or
  /// else all.
  ExitCode report_part(const std::vector<Diagnostic>& diagnostics, Repeats* repeats,
                       bool shows_codes = false) const;

  /// Reports an outcome that is not one of `expected`, unless that is empty.
  ExitCode expect(std::string_view what, std::string_view outcome,
                  const std::vector<std::string>& expected, const Place& place = {}) const;

  /// Prints a line for people on standard output, if the format is text.
  void print(std::string_view line) const;
  /// Prints a line with no text of the user's in it, which the log of a CI job gets too.
  void print_total(std::string_view line) const;
  bool is_for_people() const { return format_ == MessageFormat::text; }
  bool is_json() const { return format_ == MessageFormat::json; }

  /// Writes bytes to standard output as they are. Throws DiagnosticError if a report goes there.
  void write(std::string_view bytes) const;

  /// Writes text to standard error as it is.
  void write_error(std::string_view text) const;

  /// Ends a run, and writes its report. Returns the status, which is worse if something could not
  /// be written to standard output, as on a full disk.
  ExitCode finish(ExitCode status) const;

  /// Prints a line for programs as a note, unless the format is text.
  void emit_note(Code code, std::string_view message, const Place& place = {}) const;

  /// Shows one line on standard error that is rewritten in place, if that is a terminal.
  void show_status(std::string_view line) const;
  void show_progress(const DownloadProgress& progress) const;

 private:
  bool gathers_report() const {
    return format_ == MessageFormat::sarif || format_ == MessageFormat::junit;
  }
  void emit(Diagnostic diagnostic) const;

  Host& host_;
  MessageFormat format_;
  reports::Report& report_;
  std::string subject_;
};

/// Returns a line that is safe to print, with "[file:line]" after it if there is a place.
std::string with_location(std::string_view text, const Place& place);

}  // namespace oddsmith::cli
