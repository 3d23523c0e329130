#pragma once

#include <string>
#include <vector>

#include "core/base/path.hpp"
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
  /// It must fit each. With none, it must fit those that it names itself.
  std::vector<std::string> schemas;
};

std::vector<std::string> paths_of(const std::vector<Document>& documents);

/// Returns how many documents to work on at once. With 0 `jobs`, that is one for each core.
unsigned thread_count_for(unsigned jobs, const Host& host);

/// Adds the documents in a folder, at any depth, in the order of their paths.
void add_documents_in(const Path& folder, const Host& host, std::vector<Path>& found,
                      Diagnostics& diagnostics);

/// Returns the files that are named, and the documents in the folders that are, each once. Those of
/// a folder come in the order of their paths, without `schema`. Reports what is not there.
std::vector<Document> find_documents(const std::vector<std::string>& paths,
                                     const std::string& schema, const resolve::ConfinedHost& files,
                                     Diagnostics& diagnostics);

}  // namespace oddsmith::commands
