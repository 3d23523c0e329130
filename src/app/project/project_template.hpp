#pragma once

#include "core/host/host.hpp"

/// This header writes a first oddsmith.toml.
namespace oddsmith::project {

/// It names these ODDs, and the folders under the current one that have documents.
std::string project_template(const std::vector<std::string>& odds, const std::string& source,
                             const Host& host);

}  // namespace oddsmith::project
