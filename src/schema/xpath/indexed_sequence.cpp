#include "schema/xpath/indexed_sequence.hpp"

#include <algorithm>
#include <set>

namespace oddsmith::xpath {
namespace {

bool are_texts(const Sequence& items) {
  return std::all_of(items.begin(), items.end(),
                     [](const Item& each) { return each.node() != nullptr || each.is_text(); });
}

}  // namespace

std::optional<Sequence> IndexedSequence::look_up(
    const Sequence& wanted, const Expression* name,
    const std::function<Sequence(const Item&)>& keys_of) {
  if (!are_texts(wanted)) return std::nullopt;
  if (!indexes_.contains(name)) indexes_.emplace(name, index_by(keys_of));
  const auto& index = indexes_.at(name);
  if (!index) return std::nullopt;
  std::set<std::size_t> places;
  for (const Item& each : wanted) {
    for (auto [next, end] = index->equal_range(string_of(each)); next != end; ++next)
      places.insert(next->second);
  }
  Sequence found;
  for (const std::size_t place : places) found.push_back(items_[place]);
  return found;
}

std::optional<IndexedSequence::Index> IndexedSequence::index_by(
    const std::function<Sequence(const Item&)>& keys_of) const {
  Index index;
  for (std::size_t place = 0; place < items_.size(); ++place) {
    const Sequence keys = keys_of(items_[place]);
    if (!are_texts(keys)) return std::nullopt;
    for (const Item& key : keys) index.emplace(string_of(key), place);
  }
  return index;
}

}  // namespace oddsmith::xpath
