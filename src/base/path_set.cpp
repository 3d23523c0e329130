#include "base/path_set.hpp"

namespace oddsmith {

std::filesystem::path real_path(const std::filesystem::path& path) {
  std::error_code ignored;
  const auto real =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  return real.has_filename() ? real : real.parent_path();
}

void PathSet::add(const std::filesystem::path& path) {
  if (!path.empty()) real_paths_.insert(real_path(path));
}

bool PathSet::contains(const std::filesystem::path& path) const {
  for (auto holder = real_path(path); !holder.empty(); holder = holder.parent_path()) {
    if (real_paths_.contains(holder)) return true;
    if (!holder.has_relative_path()) break;
  }
  return false;
}

bool PathSet::is_on_way_to(const std::filesystem::path& path) const {
  std::error_code ignored;
  // A leading ".." only leaves the current folder, whatever that is.
  auto holder = std::filesystem::absolute(path, ignored).lexically_normal();
  for (; holder.has_relative_path(); holder = holder.parent_path()) {
    if (contains(holder)) return true;
  }
  return contains(holder);
}

}  // namespace oddsmith
