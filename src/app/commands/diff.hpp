#pragma once

#include "core/host/host.hpp"
#include "oddsmith/diff.hpp"

/// This header has the command `diff`, which compares two schemas.
namespace oddsmith::commands {

/// This is oddsmith::diff() on any Host.
DiffResult diff(const DiffRequest& request, Host& host);

}  // namespace oddsmith::commands
