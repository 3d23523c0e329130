#pragma once

#include <set>

#include "core/base/path.hpp"
#include "core/host/host.hpp"

/// This header tells whether a path lies inside the folders that may be read.
namespace oddsmith {

/// It holds files, and folders with all that is in them. A path is judged by where its links lead.
class PathSet {
 public:
  explicit PathSet(const Host& host) : host_(host) {}

  void add(const std::string& path);
  bool contains(const std::string& path) const;
  /// Returns whether the way to a file passes through the set, even if a link then leads out of it.
  bool is_on_way_to(const std::string& path) const;

 private:
  const Host& host_;
  std::set<Path> real_paths_;
};

}  // namespace oddsmith
