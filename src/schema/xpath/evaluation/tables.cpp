#include "schema/xpath/evaluation/tables.hpp"

#include <algorithm>

namespace oddsmith::xpath {

EqualityIndex::EqualityIndex(const Sequence& list, std::vector<Entry> entries, Type key_type)
    : key_type_(key_type) {
  // This is a counting sort. Until the groups have their places, `start` tells the last position
  // in each, since an item may have the same key twice.
  std::vector<std::pair<Group*, std::uint32_t>> members;
  groups_.reserve(entries.size());
  for (Entry& each : entries) {
    Group& group = groups_[std::move(each.key)];
    if (group.size > 0 && group.start == each.position) continue;
    group = {each.position, group.size + 1};
    members.emplace_back(&group, each.position);
  }
  std::uint32_t next = 0;
  for (auto& [key, group] : groups_) {
    const std::uint32_t size = std::exchange(group, {next, 0}).size;
    next += size;
  }
  positions_.resize(members.size());
  for (const auto& [group, position] : members) positions_[group->start + group->size++] = position;
  for (const std::uint32_t position : positions_) items_.push_back(list[position]);
}

EqualityIndex::Match EqualityIndex::find(const std::string& key, std::size_t from,
                                         std::size_t to) const {
  const auto found = groups_.find(key);
  if (found == groups_.end()) return {};
  const auto group = std::span(positions_).subspan(found->second.start, found->second.size);
  const std::span<const std::uint32_t> within(std::lower_bound(group.begin(), group.end(), from),
                                              std::lower_bound(group.begin(), group.end(), to));
  const auto start = static_cast<std::size_t>(within.data() - positions_.data());
  return {items_.slice(start, start + within.size()), within};
}

}  // namespace oddsmith::xpath
