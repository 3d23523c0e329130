#include "core/host/path_set.hpp"

#include "core/base/path.hpp"

namespace oddsmith {

void PathSet::add(const std::string& path) {
  if (!path.empty()) real_paths_.insert(host_.real_path(path));
}

bool PathSet::contains(const std::string& path) const {
  for (Path next = host_.real_path(path); !next.empty(); next = next.parent()) {
    if (real_paths_.contains(next)) return true;
    if (next.is_root()) break;
  }
  return false;
}

bool PathSet::is_on_way_to(const std::string& path) const {
  if (real_paths_.empty() || path.empty()) return false;
  // A leading ".." only leaves the current folder, whatever that is.
  Path next = absolute_path(host_.current_folder(), path);
  for (; !next.empty() && !next.is_root(); next = next.parent()) {
    if (contains(next.string())) return true;
  }
  return contains(next.string());
}

}  // namespace oddsmith
