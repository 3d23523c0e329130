#include "core/host/path_set.hpp"

namespace oddsmith {

void PathSet::add(const std::string& path) {
  if (!path.empty()) real_paths_.insert(host_.real_path(path));
}

bool PathSet::contains(const std::string& path) const {
  for (std::filesystem::path next = host_.real_path(path); !next.empty();
       next = next.parent_path()) {
    if (real_paths_.contains(next)) return true;
    if (!next.has_relative_path()) break;
  }
  return false;
}

bool PathSet::is_on_way_to(const std::string& path) const {
  if (real_paths_.empty() || path.empty()) return false;
  // A leading ".." only leaves the current folder, whatever that is.
  std::filesystem::path next = absolute_path(host_.current_folder(), path);
  for (; next.has_relative_path(); next = next.parent_path()) {
    if (contains(next.string())) return true;
  }
  return contains(next.string());
}

}  // namespace oddsmith
