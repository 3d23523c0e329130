#pragma once

#include "cli/options.hpp"

namespace oddsmith::cli {

struct Call {
  enum class Wish { run, help, version };

  const Command* command;
  std::string path;  ///< As in "oddsmith source add".
  Wish wish = Wish::run;
  Strings inputs;  ///< The files, folders and addresses that the arguments name for reading.
};

/// Fills in the values of the options. Throws Failure for a wrong call.
Call parse(int argc, char** argv, const Command& program, const Options& common);

}  // namespace oddsmith::cli
