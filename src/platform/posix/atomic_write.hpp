#pragma once

#include "core/host/host.hpp"

/// This header writes a set of files so that either all of them are replaced, or none.
namespace oddsmith::platform {

/// All are written to temporary files first and then renamed, so an error leaves earlier files as
/// they were. An interrupt waits until that is done.
void write_atomically(const std::string& folder, const std::vector<OutputFile>& files,
                      Durability durability, unsigned threads);

}  // namespace oddsmith::platform
