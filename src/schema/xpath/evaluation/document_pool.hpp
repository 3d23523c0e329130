#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <set>

#include "core/xml/resource_loader.hpp"
#include "schema/xpath/evaluation/cache.hpp"

/// This header holds the files that constraints read, and their indexes, for a whole run.
namespace oddsmith::xpath {

/// Threads may share it. Each brings its own loader. The schemas that use it must outlive it.
class DocumentPool {
 public:
  /// Returns null if the pool is too full to take another file. Throws DiagnosticError if the file
  /// cannot be read.
  const XdmNode* open(const std::string& uri, NamespaceNodes namespace_nodes,
                      xml::ResourceLoader& loader);

  /// Gets a copy into the cache of sources. It tries once, and throws the same DiagnosticError each
  /// time if that has failed.
  void download(const std::string& uri, xml::ResourceLoader& downloader);

  /// While a file is itself being checked, doc() returns it and not the pool's copy. So a value
  /// that came from the copy does not hold there.
  void note_named(const std::string& uri);
  bool is_named(const std::string& uri);

  /// An entry does not change once it is here.
  std::shared_ptr<CacheEntry> find(const CacheKey& key);
  void insert(CacheKey key, std::shared_ptr<CacheEntry> entry);
  /// A thread holds this while it builds a table, so that the others wait and do not build it too.
  std::recursive_mutex& building_mutex() { return building_mutex_; }

 private:
  struct File {
    std::mutex mutex;
    std::unique_ptr<xml::Arena> arena;
    std::unique_ptr<TreeBuilder> tree;
    const XdmNode* root = nullptr;
  };

  std::mutex mutex_;
  std::map<std::pair<std::string, NamespaceNodes>, File> files_;
  std::set<std::string> named_;
  Cache cache_;
  std::atomic<std::size_t> node_count_ = 0;
  std::recursive_mutex building_mutex_;
  std::mutex download_mutex_;
  std::map<std::string, std::optional<DiagnosticError>> downloads_;
};

}  // namespace oddsmith::xpath
