#include "schema/xpath/evaluation/memoizer.hpp"

#include <algorithm>

namespace oddsmith::xpath {
namespace {

bool has_shared_inputs(const CacheKey& key) {
  return std::all_of(key.inputs.begin(), key.inputs.end(), is_shared);
}

bool is_pending(const CacheEntry& entry) {
  return std::holds_alternative<std::monostate>(entry.content);
}

}  // namespace

bool is_shared(const Sequence& items) {
  if (items.is_long()) return items.has_mark(Sequence::Mark::shared);
  return std::all_of(items.begin(), Sequence::end(), [](const Item& each) {
    return each.is_atomic() ||
           (each.node() != nullptr && each.node()->origin == XdmNode::Origin::shared);
  });
}

std::shared_ptr<CacheEntry> Memoizer::find(const CacheKey& key) {
  std::shared_ptr<CacheEntry> entry = cache_.find(key);
  if ((!entry || is_pending(*entry)) && has_shared_inputs(key)) {
    DocumentPool& pool = documents_.pool();
    auto shared = pool.find(key);
    if (shared && !(shared->reads_documents && pool.is_named(documents_.checked_uri()))) {
      entry = std::move(shared);
      cache_.insert(key, entry, documents_.node_count());
    }
  }
  // Whatever is made from the entry has its effects too.
  if (entry && entry->is_local) ++documents_.effects().local_uses;
  if (entry && entry->reads_documents) ++documents_.effects().document_reads;
  return entry;
}

std::shared_ptr<CacheEntry> Memoizer::make_entry(const std::function<Content()>& build) {
  const Effects before = documents_.effects();
  auto entry = std::make_shared<CacheEntry>();
  try {
    entry->content = build();
  } catch (const Error& error) {
    if (error.kind == Error::Kind::limit) throw;
    entry->content = std::current_exception();
  }
  entry->note_effects(before, documents_.effects());
  return entry;
}

void Memoizer::keep(const CacheKey& key, const std::shared_ptr<CacheEntry>& entry) {
  if (entry->has_new_nodes) return;
  cache_.insert(key, entry, documents_.node_count());
  const Sequence* items = entry->items();
  if (items == nullptr || entry->is_local || !has_shared_inputs(key)) return;
  if (items->is_long()) items->mark(Sequence::Mark::shared);
  for (const Sequence& part : items->parts()) {
    if (part.is_long()) part.mark(Sequence::Mark::shared);
  }
  documents_.pool().insert(key, entry);
}

std::shared_ptr<CacheEntry> Memoizer::table(const CacheKey& key, std::uint64_t price,
                                            const std::function<Content()>& build) {
  std::shared_ptr<CacheEntry> entry = find(key);
  if (!entry && price > 0) {
    entry = std::make_shared<CacheEntry>();
    cache_.insert(key, entry, documents_.node_count());
  }
  if (entry && (!is_pending(*entry) || entry->work < price)) return entry;

  std::unique_lock lock(documents_.pool().building_mutex(), std::defer_lock);
  if (has_shared_inputs(key)) {
    lock.lock();
    entry = find(key);
    if (entry && !is_pending(*entry)) return entry;
  }
  entry = make_entry(build);
  if (entry->has_new_nodes) *entry = {std::make_exception_ptr(Error("it builds nodes"))};
  keep(key, entry);
  return entry;
}

}  // namespace oddsmith::xpath
