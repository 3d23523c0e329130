#pragma once

#include "app/cli/command.hpp"

/// This header runs a command again and again, for --watch.
namespace oddsmith::cli {

/// It must read through the Host that it is given, and write through another.
using WatchedWork = std::function<ExitCode(Host& inputs)>;

/// Runs until it is interrupted, unless the work reads nothing.
ExitCode run_on_change(const WatchedWork& work, const Context& context);

}  // namespace oddsmith::cli
