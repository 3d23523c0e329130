#pragma once

#include <string>
#include <vector>

#include "base/diagnostics.hpp"

namespace oddsmith::driver {

struct Document {
  std::string path;
  bool is_named;  ///< By the caller, and not only found in a folder.
};

/// The files that are named, and the documents in the folders that are, each once. Those of a
/// folder come in the order of their paths, without `schema`. Reports what is not there.
std::vector<Document> find_documents(const std::vector<std::string>& paths,
                                     const std::string& schema, Diagnostics& diagnostics);

}  // namespace oddsmith::driver
