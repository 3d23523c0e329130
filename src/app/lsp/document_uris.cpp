#include "app/lsp/document_uris.hpp"

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::lsp {
namespace {

bool is_file_uri(std::string_view uri) { return iequals(scheme_of(uri), "file"); }

}  // namespace

std::string DocumentUris::path_of(const std::string& uri) const {
  for (const auto& [path, known] : documents_) {
    if (known == uri) return path;
  }
  if (is_file_uri(uri)) return files_.canonical_path(resolve_uri("", uri));
  const Path folder = folders_.empty() ? files_.current_folder() : folders_.front().path;
  return files_.canonical_path(
      (folder / ("_" + replace_all(percent_encode(uri), "%", "_"))).string());
}

std::string DocumentUris::uri_of(const std::string& path) const {
  if (const auto open = documents_.find(path); open != documents_.end()) return open->second;
  for (const Folder& folder : folders_) {
    if (!path.starts_with(folder.path + '/')) continue;
    return folder.uri + (folder.uri.ends_with('/') ? "" : "/") +
           path_to_uri(path.substr(folder.path.size() + 1));
  }
  return path_to_uri(path);
}

std::string DocumentUris::with_short_paths(std::string message) const {
  for (const Folder& each : folders_) message = replace_all(message, '\'' + each.path + '/', "'");
  return message;
}

void DocumentUris::add_folder(const std::string& uri) {
  if (is_file_uri(uri)) folders_.push_back({uri, path_of(uri)});
}

void DocumentUris::remove_folder(const std::string& uri) {
  std::erase_if(folders_, [&](const Folder& each) { return each.uri == uri; });
}

std::vector<std::string> DocumentUris::folders() const {
  std::vector<std::string> paths;
  paths.reserve(folders_.size());
  for (const Folder& each : folders_) paths.push_back(each.path);
  return paths;
}

}  // namespace oddsmith::lsp
