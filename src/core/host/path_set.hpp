#pragma once

#include <filesystem>
#include <set>
#include <string>

namespace oddsmith {

/// The absolute path with every symbolic link followed, as far as the file exists. It is empty if
/// that cannot be told.
std::filesystem::path real_path(const std::filesystem::path& path);

/// Files, and folders with all that is in them. A path is judged by where its links lead.
class PathSet {
 public:
  void add(const std::filesystem::path& path);
  bool contains(const std::filesystem::path& path) const;

  /// Whether the way to a file passes through the set, even if a link then leads out of it.
  bool is_on_way_to(const std::filesystem::path& path) const;

 private:
  std::set<std::filesystem::path> real_paths_;
};

}  // namespace oddsmith
