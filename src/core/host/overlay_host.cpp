#include "core/host/overlay_host.hpp"

namespace oddsmith {

FileStatus OverlayHost::status(const std::string& path) const {
  const FileStatus saved = inner().status(path);
  FileStatus unsaved = unsaved_.status(path);
  if (!unsaved.is_regular()) return saved.exists() ? saved : unsaved;
  // An output must not overwrite an input just because that has unsaved changes.
  if (saved.exists()) unsaved.identity = saved.identity;
  return unsaved;
}

std::string OverlayHost::read(const std::string& path) const {
  return is_unsaved(path) ? unsaved_.read(path) : inner().read(path);
}

std::unique_ptr<InputStream> OverlayHost::open(const std::string& path) const {
  return is_unsaved(path) ? unsaved_.open(path) : inner().open(path);
}

std::vector<FolderEntry> OverlayHost::list(const std::string& folder) const {
  if (!unsaved_.status(folder).is_folder()) return inner().list(folder);
  std::map<std::string, FileStatus> by_name;
  for (const FolderEntry& each : list_if_readable(inner(), folder))
    by_name[each.name] = each.status;
  for (const FolderEntry& each : unsaved_.list(folder))
    by_name[each.name] = status(folder + '/' + each.name);
  std::vector<FolderEntry> entries;
  entries.reserve(by_name.size());
  for (const auto& [name, found] : by_name) entries.push_back({name, found});
  return entries;
}

}  // namespace oddsmith
