#pragma once

#include "core/host/file_system.hpp"
#include "oddsmith/build.hpp"

namespace oddsmith::commands {

/// oddsmith::build(), reading through `files`.
BuildResult build(const BuildRequest& request, const FileSystem& files);

}  // namespace oddsmith::commands
