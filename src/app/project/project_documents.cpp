#include "app/project/project_documents.hpp"

#include <fmt/core.h>

#include <map>

#include "core/host/wildcards.hpp"

namespace oddsmith::project {
namespace {

class DocumentFinder {
 public:
  DocumentFinder(const Project& project, const resolve::ConfinedHost& files,
                 Diagnostics& diagnostics)
      : project_(project), files_(files), diagnostics_(diagnostics) {
    for (const SchemaEntry& entry : project.schemas) {
      for (const Setting& each : entry.files) schemas_.insert(each.value);
    }
  }

  std::vector<commands::Document> find() && {
    for (const SchemaEntry& entry : project_.schemas) add_entry(entry);
    return std::move(documents_);
  }

 private:
  std::vector<Path> documents_matching(const Setting& pattern) try {
    std::vector<Path> found;
    for (const Path& each : expand_glob(project_.folder, pattern.value, files_)) {
      if (files_.status(each.string()).is_folder()) {
        commands::add_documents_in(each, files_, found, diagnostics_);
      } else {
        found.push_back(each);
      }
    }
    return found;
  } catch (const DiagnosticError& error) {
    diagnostics_.report(error, pattern.at);
    return {};
  }

  void add_entry(const SchemaEntry& entry) {
    std::set<Path> excluded = schemas_;
    for (const Setting& pattern : entry.exclusions) {
      for (Path& each : documents_matching(pattern)) excluded.insert(std::move(each));
    }
    for (const Setting& pattern : entry.documents) {
      const std::vector<Path> matches = documents_matching(pattern);
      if (matches.empty())
        diagnostics_.add({Code::no_effect, pattern.at,
                          fmt::format("no document matches '{}'", pattern.value),
                          "a pattern starts from the folder of this file; '*' stands for a part of "
                          "a name, and '**/' for any folders"});
      for (const Path& each : matches) {
        if (!excluded.contains(each)) add_document(each, entry);
      }
    }
  }

  void add_document(const Path& path, const SchemaEntry& entry) {
    const auto [index, is_new] = indexes_.emplace(path, documents_.size());
    if (is_new) documents_.push_back({path.string(), false});
    std::vector<std::string>& schemas = documents_[index->second].schemas;
    for (const Setting& each : entry.files) {
      if (!contains(schemas, each.value)) schemas.push_back(each.value);
    }
  }

  const Project& project_;
  const resolve::ConfinedHost& files_;
  Diagnostics& diagnostics_;
  std::set<Path> schemas_;
  std::vector<commands::Document> documents_;
  std::map<Path, std::size_t> indexes_;
};

}  // namespace

std::vector<commands::Document> documents_of(const Project& project,
                                             const resolve::ConfinedHost& files,
                                             Diagnostics& diagnostics) {
  return DocumentFinder(project, files, diagnostics).find();
}

void assign_schemas(std::vector<commands::Document>& documents,
                    const std::vector<commands::Document>& of_project, const Host& host) {
  const std::string current_folder = host.current_folder();
  std::map<std::string, commands::Document*> by_path;
  for (commands::Document& each : documents)
    by_path.emplace(absolute_path(current_folder, each.path), &each);
  for (const commands::Document& each : of_project) {
    const auto found = by_path.find(absolute_path(current_folder, each.path));
    if (found != by_path.end()) found->second->schemas = each.schemas;
  }
}

}  // namespace oddsmith::project
