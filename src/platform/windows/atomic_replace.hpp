#pragma once

#include "core/host/host.hpp"

/// This header writes a set of files on Windows so that either all of them are replaced, or none.
namespace oddsmith::platform {

/// All are written to temporary files first and then renamed. Windows cannot replace a file that a
/// program such as Word holds open, so that is found out before the first is renamed.
void replace_atomically(const std::string& folder, const std::vector<OutputFile>& files,
                        Durability durability, const Host& host);

}  // namespace oddsmith::platform
