#include "app/commands/documents.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <map>

#include "core/base/text.hpp"
#include "core/host/file_system.hpp"

namespace oddsmith::commands {
namespace {

namespace fs = std::filesystem;

void add_folder(const fs::path& folder, std::vector<fs::path>& found, Diagnostics& diagnostics) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator next(folder, error); !error && next != end(next);
       next.increment(error))
    entries.push_back(*next);
  if (error)
    diagnostics.report(
        DiagnosticError(Code::unreadable_file,
                        fmt::format("cannot read '{}': {}", folder.string(), error.message()), {},
                        Blame::environment));
  std::sort(entries.begin(), entries.end());
  for (const auto& entry : entries) {
    if (entry.path().filename().string().starts_with('.')) continue;
    if (!entry.is_directory(error)) {
      if (is_one_of(".xml .tei .mei .sgm .sgml", ascii_lower(entry.path().extension().string())))
        found.push_back(entry.path().lexically_normal());
    } else if (!entry.is_symlink(error)) {  // a link could lead round in a circle
      add_folder(entry.path(), found, diagnostics);
    }
  }
}

std::vector<fs::path> documents_at(const std::string& path, const std::string& schema,
                                   Diagnostics& diagnostics) {
  if (path == "-") return {standard_input};
  std::error_code error;
  if (!fs::is_directory(path, error)) {
    if (!fs::exists(path, error)) RealFileSystem().read(path);  // for its message
    return {path};
  }
  std::vector<fs::path> found;
  add_folder(path, found, diagnostics);
  std::erase_if(found, [&](const fs::path& each) { return fs::equivalent(each, schema, error); });
  if (!found.empty()) return found;
  throw DiagnosticError(
      Code::usage, fmt::format("there are no documents in '{}'", path),
      "in a folder, only files that end in .xml, .tei, .mei, .sgm or .sgml count");
}

}  // namespace

std::vector<Document> find_documents(const std::vector<std::string>& paths,
                                     const std::string& schema, const resolve::ConfinedFiles& files,
                                     Diagnostics& diagnostics) {
  std::vector<Document> documents;
  std::map<fs::path, std::size_t> seen;
  for (const auto& path : paths) {
    try {
      // What may not be read is not listed either, and is refused as a document.
      const bool is_refused = path != "-" && !files.allows(path);
      for (const auto& each :
           is_refused ? std::vector<fs::path>{path} : documents_at(path, schema, diagnostics)) {
        const auto [entry, is_new] = seen.emplace(each.lexically_normal(), documents.size());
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
