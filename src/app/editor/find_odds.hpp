#pragma once

#include "core/host/host.hpp"

/// This header finds the ODDs of a project, which the start screen offers.
namespace oddsmith::editor {

/// Returns the ODDs in a folder and in those near its top, by their paths from there. It follows no
/// links.
std::vector<std::string> find_odds(const Host& host, const std::string& folder);

}  // namespace oddsmith::editor
