#pragma once

#include "schema/xpath/evaluation/documents.hpp"

/// This header decides what is kept for one document, what for the whole run, and when a table is
/// worth building.
namespace oddsmith::xpath {

class Memoizer {
 public:
  using Content = decltype(CacheEntry::content);

  explicit Memoizer(Documents& documents) : documents_(documents) {}

  /// Returns null if nothing is kept for the key.
  std::shared_ptr<CacheEntry> find(const CacheKey& key);

  /// An entry with a node that was built for it is not kept.
  void keep(const CacheKey& key, const std::shared_ptr<CacheEntry>& entry);

  /// Returns the entry of a table. The table is built once the entry's `work` has reached its
  /// price, and so never costs more than has been spent without it. Until then, the caller adds to
  /// that.
  std::shared_ptr<CacheEntry> table(const CacheKey& key, std::uint64_t price,
                                    const std::function<Content()>& build);

 private:
  /// The entry has the error if `build` throws an Error that is not for a limit.
  std::shared_ptr<CacheEntry> make_entry(const std::function<Content()>& build);

  Documents& documents_;
  Cache cache_;
};

/// Tells whether a value means the same in every document of a run.
bool is_shared(const Sequence& items);

}  // namespace oddsmith::xpath
