#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "app/cli/console.hpp"

/// This header has the table that describes a command, its options and its examples.
namespace oddsmith::cli {

using StringList = std::vector<std::string>;

struct Number {
  std::function<void(int)> set;
  int min;
  int max;
};

/// A flag, and the value that it sets.
struct Switch {
  bool* target;
  bool value = true;
};

struct Option {
  enum class Presence { optional, required };

  /// These are as in "-o,--output", or "FILE" for an operand.
  std::string names;
  /// Help calls its value by this name. A LIST has commas; a FILE or a DIR is completed from the
  /// disk.
  std::string value;
  std::string help;
  std::variant<std::string*, StringList*, Switch, Number> target;
  Presence presence = Presence::optional;
  StringList choices;      ///< Any other value is refused.
  StringList suggestions;  ///< A shell offers these as completions.

  bool is_operand() const { return !names.starts_with('-'); }
  bool names_input() const {
    return (value == "FILE" || value == "SOURCE" || value == "PRESET") && !names.starts_with("-o,");
  }
};

using Options = std::vector<Option>;

/// What the options of every command come to.
struct Context {
  Host& host;
  Console console;
  SourceOptions sources;
};

struct Example {
  std::string purpose;
  std::string call;
};

/// The parser, --help, the man page and the completions are all made from these.
struct Command {
  std::string name;
  std::string summary;
  Options options;  ///< They point into values that `run` owns.
  /// It may throw DiagnosticError. A command with subcommands has none.
  std::function<ExitCode(const Context&)> run;
  std::vector<Example> examples;
  std::vector<Command> subcommands;
};

}  // namespace oddsmith::cli
