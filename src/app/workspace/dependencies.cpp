#include "app/workspace/dependencies.hpp"

#include "core/base/path.hpp"

namespace oddsmith::workspace {
namespace {

std::size_t hash_of_names(const std::vector<FolderEntry>& entries) {
  std::string names;
  for (const FolderEntry& each : entries) names.append(each.name).append("/");
  return std::hash<std::string>()(names);
}

}  // namespace

const std::string& Dependencies::note(const std::string& path) const {
  read_.try_emplace(files_.canonical_path(path), files_.status(path));
  return path;
}

FileStatus Dependencies::status(const std::string& path) const {
  const FileStatus status = files_.status(path);
  if (!listed_.contains(Path(path).parent().string())) looked_for_.try_emplace(path, status.kind);
  return status;
}

std::vector<FolderEntry> Dependencies::list(const std::string& folder) const {
  std::vector<FolderEntry> entries = files_.list(folder);
  listed_.try_emplace(folder, hash_of_names(entries));
  return entries;
}

void Dependencies::add(const Dependencies& other) {
  read_.insert(other.read_.begin(), other.read_.end());
  looked_for_.insert(other.looked_for_.begin(), other.looked_for_.end());
  listed_.insert(other.listed_.begin(), other.listed_.end());
}

bool Dependencies::has_changed() const {
  const auto any_of = [](const auto& entries, const auto& differs) {
    return std::any_of(entries.begin(), entries.end(),
                       [&](const auto& each) { return differs(each.first, each.second); });
  };
  return any_of(read_, [&](auto& path, auto& status) { return files_.status(path) != status; }) ||
         any_of(looked_for_,
                [&](auto& path, auto kind) { return files_.status(path).kind != kind; }) ||
         any_of(listed_, [&](auto& folder, std::size_t hash) {
           return hash_of_names(list_if_readable(files_, folder)) != hash;
         });
}

}  // namespace oddsmith::workspace
