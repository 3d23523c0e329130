#pragma once

#include "app/cli/options.hpp"

/// This header parses a command line by the table of commands, with CLI11.
namespace oddsmith::cli {

struct Invocation {
  enum class Action { run, help, version };

  const Command* command;
  std::string path;  ///< This is as in "oddsmith source add".
  Action action = Action::run;
  StringList inputs;  ///< The arguments name these files, folders and URLs for reading.
};

/// Takes the arguments after the program's name, and fills in the values of the options. Throws
/// DiagnosticError for a wrong call.
Invocation parse(const StringList& given, const Command& program, const Options& common);

}  // namespace oddsmith::cli
