#pragma once

#include "app/cli/command.hpp"

/// This header runs one command line on a Host.
namespace oddsmith::cli {

/// Takes the arguments after the program's name. Every error is reported, and none is thrown.
ExitCode run(const StringList& arguments, Host& host);

/// Opens the editor after a double click on the program, or on an ODD that is opened with it. If
/// that fails, the window stays until the user has read why. Other arguments are run as usual.
ExitCode run_in_own_window(const StringList& arguments, Host& host);

}  // namespace oddsmith::cli
