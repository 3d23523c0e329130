#pragma once

#include <string>
#include <vector>

#include "core/diagnostics/diagnostics.hpp"
#include "core/resolve/confined_host.hpp"

namespace oddsmith::commands {

/// The path of "-". It is that of a file in the current folder, so references lead on from there.
inline constexpr std::string_view standard_input = "<stdin>";

struct Document {
  std::string path;
  bool is_named;  ///< By the caller, and not only found in a folder.
};

/// The files that are named, and the documents in the folders that are, each once. Those of a
/// folder come in the order of their paths, without `schema`. Reports what is not there.
std::vector<Document> find_documents(const std::vector<std::string>& paths,
                                     const std::string& schema, const resolve::ConfinedHost& files,
                                     Diagnostics& diagnostics);

}  // namespace oddsmith::commands
