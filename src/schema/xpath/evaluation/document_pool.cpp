#include "schema/xpath/evaluation/document_pool.hpp"

#include "core/limits/limits.hpp"
#include "core/xml/streaming_parser.hpp"

namespace oddsmith::xpath {

const XdmNode* DocumentPool::open(const std::string& uri, NamespaceNodes namespace_nodes,
                                  xml::ResourceLoader& loader) {
  std::unique_lock pool_lock(mutex_);
  File& file = files_[{uri, namespace_nodes}];
  pool_lock.unlock();
  const std::scoped_lock file_lock(file.mutex);
  if (file.root != nullptr || node_count_ > limits::shared_nodes) return file.root;
  auto arena = std::make_unique<xml::Arena>();
  auto tree = std::make_unique<TreeBuilder>(uri, *arena, namespace_nodes, XdmNode::Origin::shared);
  xml::StreamingParser(*arena, loader).read(uri, *tree);
  file.root = &tree->finish();
  file.arena = std::move(arena);
  file.tree = std::move(tree);
  // The memory of even the smallest file is that of many nodes.
  constexpr std::size_t nodes_for_file = 1000;
  node_count_ += file.root->span + nodes_for_file;
  return file.root;
}

void DocumentPool::download(const std::string& uri, xml::ResourceLoader& downloader) {
  const std::scoped_lock lock(download_mutex_);
  const auto [entry, is_new] = downloads_.try_emplace(uri);
  try {
    if (is_new) downloader.load({.uri = uri, .may_download = true});
  } catch (const DiagnosticError& error) {
    entry->second = error;
  }
  if (entry->second) throw DiagnosticError(*entry->second);
}

void DocumentPool::note_named(const std::string& uri) {
  const std::scoped_lock lock(mutex_);
  named_.insert(uri);
}

bool DocumentPool::is_named(const std::string& uri) {
  const std::scoped_lock lock(mutex_);
  return named_.contains(uri);
}

std::shared_ptr<CacheEntry> DocumentPool::find(const CacheKey& key) {
  const std::scoped_lock lock(mutex_);
  return cache_.find(key);
}

void DocumentPool::insert(CacheKey key, std::shared_ptr<CacheEntry> entry) {
  const std::scoped_lock lock(mutex_);
  cache_.insert(std::move(key), std::move(entry), node_count_);
}

}  // namespace oddsmith::xpath
