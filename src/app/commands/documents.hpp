#pragma once

#include <string>
#include <vector>

#include "core/diagnostics/diagnostics.hpp"
#include "core/resolve/confined_host.hpp"

/// This header finds the documents in the files and folders that `validate` is given.
namespace oddsmith::commands {

/// This is the path of "-". It is that of a file in the current folder, so references lead on from
/// there.
inline constexpr std::string_view standard_input = "<stdin>";

struct Document {
  std::string path;
  bool is_named;  ///< The caller has named it; it was not just found in a folder.
};

/// Returns the files that are named, and the documents in the folders that are, each once. Those of
/// a folder come in the order of their paths, without `schema`. Reports what is not there.
std::vector<Document> find_documents(const std::vector<std::string>& paths,
                                     const std::string& schema, const resolve::ConfinedHost& files,
                                     Diagnostics& diagnostics);

}  // namespace oddsmith::commands
