#include "app/commands/documents.hpp"

#include <fmt/core.h>

#include <map>

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/host/host.hpp"

namespace oddsmith::commands {
namespace {

std::vector<Path> documents_at(const std::string& path, const std::string& schema, const Host& host,
                               Diagnostics& diagnostics) {
  if (path == "-") return {standard_input};
  const FileStatus status = host.status(path);
  // Reading what is not there throws the error that tells why.
  if (!status.exists()) host.read(path);
  if (!status.is_folder()) return {path};
  std::vector<Path> found;
  add_documents_in(path, host, found, diagnostics);
  std::erase_if(found, [&](const Path& each) { return is_same_file(host, schema, each.string()); });
  if (!found.empty()) return found;
  throw DiagnosticError(
      Code::usage, fmt::format("there are no documents in '{}'", path),
      "in a folder, only files that end in .xml, .tei, .mei, .sgm or .sgml count");
}

}  // namespace

std::vector<std::string> paths_of(const std::vector<Document>& documents) {
  std::vector<std::string> paths;
  paths.reserve(documents.size());
  for (const Document& each : documents) paths.push_back(each.path);
  return paths;
}

unsigned thread_count_for(unsigned jobs, const Host& host) {
  return jobs == 0 || host.thread_count() == 1 ? host.thread_count() : jobs;
}

void add_documents_in(const Path& folder, const Host& host, std::vector<Path>& found,
                      Diagnostics& diagnostics) try {
  for (const auto& [name, status] : host.list(folder.string())) {
    if (name.starts_with('.')) continue;
    const Path path = folder / name;
    // A link to a folder could lead round in a circle.
    if (status.is_folder() && !status.is_link) add_documents_in(path, host, found, diagnostics);
    if (!status.is_folder() &&
        is_one_of(".xml .tei .mei .sgm .sgml", ascii_lower(path.extension())))
      found.push_back(path.normalized());
  }
} catch (const DiagnosticError& error) {
  diagnostics.report(error);
}

std::vector<Document> find_documents(const std::vector<std::string>& paths,
                                     const std::string& schema, const resolve::ConfinedHost& files,
                                     Diagnostics& diagnostics) {
  std::vector<Document> documents;
  std::map<Path, std::size_t> seen;
  for (const auto& path : paths) {
    try {
      // What may not be read is not listed either, and is refused as a document.
      const bool is_refused = path != "-" && !files.allows(path);
      for (const auto& each :
           is_refused ? std::vector<Path>{path} : documents_at(path, schema, files, diagnostics)) {
        const auto [entry, is_new] = seen.emplace(each.normalized(), documents.size());
        if (is_new) documents.push_back({each.string(), false});
        if (each == path || path == "-") documents[entry->second].is_named = true;
      }
    } catch (DiagnosticError& error) {
      error.set_blame(Blame::environment);
      diagnostics.report(error);
    }
  }
  return documents;
}

}  // namespace oddsmith::commands
