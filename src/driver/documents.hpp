#pragma once

#include <string>
#include <vector>

#include "base/diagnostics.hpp"

namespace oddsmith::driver {

/// The files that are named, and the documents in the folders that are, each once. Those of a
/// folder come in the order of their paths, without `schema`. Reports what is not there.
std::vector<std::string> find_documents(const std::vector<std::string>& paths,
                                        const std::string& schema, Diagnostics& diagnostics);

}  // namespace oddsmith::driver
