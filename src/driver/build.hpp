#pragma once

#include "base/file_system.hpp"
#include "oddsmith/build.hpp"

namespace oddsmith::driver {

/// oddsmith::build(), reading through `files`.
BuildResult build(const BuildRequest& request, const FileSystem& files);

}  // namespace oddsmith::driver
