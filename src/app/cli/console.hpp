#pragma once

#include <string_view>
#include <vector>

#include "app/cli/repeats.hpp"
#include "core/diagnostics/codes.hpp"
#include "core/host/host.hpp"
#include "oddsmith/diagnostic.hpp"
#include "oddsmith/source_options.hpp"

/// This header prints diagnostics, answers and progress, as text or as JSON.
namespace oddsmith::cli {

enum ExitCode { ok = 0, invalid_input = 1, usage = 2 };

enum class MessageFormat { text, json };

/// All that the program says goes through here.
class Console {
 public:
  Console(Host& host, MessageFormat format)
      : host_(host), json_output_(format == MessageFormat::json) {}

  /// Prints the diagnostics, and returns the exit status that they call for.
  ExitCode report(const std::vector<Diagnostic>& diagnostics, bool shows_codes = false) const;

  /// Does the same for a run that reports as it goes. In text, it shows what `repeats` admits, or
  /// else all.
  ExitCode report_part(const std::vector<Diagnostic>& diagnostics, Repeats* repeats,
                       bool shows_codes = false) const;

  /// Reports an outcome that is not one of `expected`, unless that is empty.
  ExitCode expect(std::string_view what, std::string_view outcome,
                  const std::vector<std::string>& expected) const;

  /// Prints a line for people on standard output, unless the output is JSON.
  void print(std::string_view line) const;

  /// Writes bytes to standard output as they are.
  void write(std::string_view bytes) const;

  /// Writes text to standard error as it is.
  void write_error(std::string_view text) const;

  /// Reports it if something could not be written to standard output, as on a full disk.
  ExitCode check_output() const;

  /// Prints a line for programs as a note, if the output is JSON.
  void emit_json(Code code, std::string_view message, const Place& place = {}) const;

  /// Shows one line on standard error that is rewritten in place, if that is a terminal.
  void show_status(std::string_view line) const;
  void show_progress(const DownloadProgress& progress) const;

 private:
  Host& host_;
  bool json_output_;
};

/// Returns a line that is safe to print, with "[file:line]" after it if there is a place.
std::string with_location(std::string_view text, const Place& place);

}  // namespace oddsmith::cli
