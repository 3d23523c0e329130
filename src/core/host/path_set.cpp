#include "core/host/path_set.hpp"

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
  for (auto parent = real_path(path); !parent.empty(); parent = parent.parent_path()) {
    if (real_paths_.contains(parent)) return true;
    if (!parent.has_relative_path()) break;
  }
  return false;
}

bool PathSet::is_on_way_to(const std::filesystem::path& path) const {
  std::error_code ignored;
  // A leading ".." only leaves the current folder, whatever that is.
  auto parent = std::filesystem::absolute(path, ignored).lexically_normal();
  for (; parent.has_relative_path(); parent = parent.parent_path()) {
    if (contains(parent)) return true;
  }
  return contains(parent);
}

}  // namespace oddsmith
