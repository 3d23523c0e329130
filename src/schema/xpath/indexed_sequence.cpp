#include "schema/xpath/indexed_sequence.hpp"

#include <algorithm>
#include <set>

namespace oddsmith::xpath {
namespace {

bool are_strings(const Sequence& items) {
  return std::all_of(items.begin(), items.end(),
                     [](const Item& each) { return each.node() != nullptr || each.is_text(); });
}

}  // namespace

std::optional<Sequence> IndexedSequence::look_up(
    const Sequence& wanted, const Expression* name,
    const std::function<Sequence(const Item&)>& keys_of) {
  if (!are_strings(wanted)) return std::nullopt;
  if (!indexes_.contains(name)) indexes_.emplace(name, index_by(keys_of));
  const auto& index = indexes_.at(name);
  if (!index) return std::nullopt;
  std::set<std::size_t> positions;
  for (const Item& each : wanted) {
    for (auto [next, end] = index->equal_range(string_of(each)); next != end; ++next)
      positions.insert(next->second);
  }
  Sequence found;
  for (const std::size_t position : positions) found.push_back(items_[position]);
  return found;
}

std::optional<IndexedSequence::Index> IndexedSequence::index_by(
    const std::function<Sequence(const Item&)>& keys_of) const {
  Index index;
  for (std::size_t position = 0; position < items_.size(); ++position) {
    const Sequence keys = keys_of(items_[position]);
    if (!are_strings(keys)) return std::nullopt;
    for (const Item& key : keys) index.emplace(string_of(key), position);
  }
  return index;
}

}  // namespace oddsmith::xpath
