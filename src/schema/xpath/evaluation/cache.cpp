#include "schema/xpath/evaluation/cache.hpp"

#include <algorithm>

#include "schema/xpath/values/function_item.hpp"

namespace oddsmith::xpath {
namespace {

/// Returns null for an atomic value.
const void* address_of(const Item& item) {
  switch (item.type()) {
    case Type::node: return item.node();
    case Type::function: return &item.function();
    case Type::map: return &item.map();
    case Type::array: return &item.array();
    default: return nullptr;
  }
}

/// No expression can tell two identical items apart.
bool are_identical(const Item& a, const Item& b) {
  if (!a.is_atomic() || !b.is_atomic()) return address_of(a) == address_of(b);
  return a.type() == b.type() && a.subtype() == b.subtype() && string_of(a) == string_of(b) &&
         (a.type() != Type::qname || a.qname() == b.qname());
}

bool are_identical_sequences(const Sequence& a, const Sequence& b) {
  if (a.size() != b.size()) return false;
  if (a.is_long()) return a.identity() == b.identity() && a.offset() == b.offset();
  return std::equal(a.begin(), Sequence::end(), b.begin(), are_identical);
}

/// A list counts once, however many entries share it.
std::size_t new_items_in(const Sequence& items) {
  std::size_t count = 1;
  for (const Sequence& part : items.parts()) {
    if (!part.is_long()) {
      count +=
          part.size() + (part.front().is_text() ? part.front().text().size() / sizeof(Item) : 0);
    } else if (!part.mark(Sequence::Mark::cached)) {
      count += part.whole().size();
    }
  }
  return count;
}

}  // namespace

bool CacheKey::operator==(const CacheKey& other) const {
  return owner == other.owner && purpose == other.purpose && equality == other.equality &&
         wanted_type == other.wanted_type &&
         std::equal(inputs.begin(), inputs.end(), other.inputs.begin(), other.inputs.end(),
                    are_identical_sequences);
}

const Sequence* CacheEntry::items() const {
  if (const auto* projection = std::get_if<Projection>(&content)) return &projection->values();
  if (const auto* index = std::get_if<EqualityIndex>(&content)) return &index->items();
  return std::get_if<Sequence>(&content);
}

void CacheEntry::note_effects(const Effects& before, const Effects& after) {
  is_local = after.local_uses != before.local_uses;
  reads_documents = after.document_reads != before.document_reads;
  // An index holds only the items that it was given.
  const Sequence* made = std::holds_alternative<EqualityIndex>(content) ? nullptr : items();
  has_new_nodes = after.constructions != before.constructions && made != nullptr &&
                  (made->has_nodes() || made->nesting() > 0);
}

std::size_t Cache::Hash::operator()(const CacheKey& key) const {
  const std::hash<const void*> hash_address;
  std::size_t hash = hash_address(key.owner);
  const auto add = [&](std::size_t part) { hash = hash * 1'000'003 + part; };
  for (const Sequence& input : key.inputs) {
    add(input.size());
    if (input.is_long()) {
      add(hash_address(input.identity()) + input.offset());
      continue;
    }
    for (const Item& each : input)
      add(each.is_atomic() ? std::hash<std::string>()(string_of(each))
                           : hash_address(address_of(each)));
  }
  return hash;
}

std::shared_ptr<CacheEntry> Cache::find(const CacheKey& key) {
  const auto found = entries_.find(key);
  if (found == entries_.end()) return nullptr;
  found->second.is_recent = true;
  return found->second.entry;
}

void Cache::insert(CacheKey key, std::shared_ptr<CacheEntry> entry, std::size_t node_count) {
  constexpr std::size_t min_period = 500'000;
  constexpr std::size_t items_for_entry = 4;
  if (growth_ > min_period + 2 * node_count) {
    std::erase_if(entries_, [](const auto& each) { return !each.second.is_recent; });
    for (auto& each : entries_) each.second.is_recent = false;
    growth_ = 0;
  }
  growth_ += items_for_entry;
  for (const Sequence& each : key.inputs) growth_ += new_items_in(each);
  if (const Sequence* items = entry->items()) growth_ += new_items_in(*items);
  entries_.insert_or_assign(std::move(key), Kept{std::move(entry)});
}

}  // namespace oddsmith::xpath
