#pragma once

#include "app/cli/command.hpp"

/// This header runs one command line on a Host.
namespace oddsmith::cli {

/// Takes the arguments after the program's name. Every error is reported, and none is thrown.
ExitCode run(const StringList& arguments, Host& host);

}  // namespace oddsmith::cli
