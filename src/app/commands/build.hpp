#pragma once

#include "core/host/host.hpp"
#include "oddsmith/build.hpp"

/// This header has the command `build`, which compiles an ODD to files in memory.
namespace oddsmith::commands {

/// This is oddsmith::build() on any Host.
BuildResult build(const BuildRequest& request, Host& host);

}  // namespace oddsmith::commands
