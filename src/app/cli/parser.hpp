#pragma once

#include "app/cli/options.hpp"

namespace oddsmith::cli {

struct Invocation {
  enum class Action { run, help, version };

  const Command* command;
  std::string path;  ///< As in "oddsmith source add".
  Action action = Action::run;
  StringList inputs;  ///< The files, folders and addresses that the arguments name for reading.
};

/// Takes the arguments after the program's name, and fills in the values of the options. Throws
/// DiagnosticError for a wrong call.
Invocation parse(const StringList& given, const Command& program, const Options& common);

}  // namespace oddsmith::cli
