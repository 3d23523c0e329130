#pragma once

#include <mutex>
#include <unordered_set>

#include "core/diagnostics/suggestions.hpp"

/// This header holds the names that a pointer may end in: the IDs of a file, or the files of a
/// folder.
namespace oddsmith::pointers {

/// Once it is filled, threads may share it.
class NameSet {
 public:
  void add(std::string_view name) { names_.emplace(name); }
  bool contains(const std::string& name) const { return names_.contains(name); }

  /// No name may be added after this is called.
  std::optional<std::string_view> closest_match(std::string_view name) const {
    const std::scoped_lock lock(mutex_);
    if (!index_) index_.emplace(StringViews(names_.begin(), names_.end()));
    return index_->closest_match(name);
  }

 private:
  std::unordered_set<std::string> names_;
  mutable std::mutex mutex_;
  mutable std::optional<NameIndex> index_;
};

}  // namespace oddsmith::pointers
