#pragma once

#include <unordered_map>

#include "schema/xpath/values/sequence.hpp"

/// This header has the two tables that are kept for a list, and that answer for any slice of it.
namespace oddsmith::xpath {

/// This holds what the body of a loop gives for each item of a list.
class Projection {
 public:
  Projection(Sequence values, std::vector<std::uint32_t> starts)
      : values_(std::move(values)), starts_(std::move(starts)) {}

  const Sequence& values() const { return values_; }
  /// Returns what the body gives for a slice of the list.
  Sequence values_for(const Sequence& slice) const {
    return values_.slice(starts_[slice.offset()], starts_[slice.offset() + slice.size()]);
  }

 private:
  Sequence values_;
  std::vector<std::uint32_t> starts_;  ///< It has one for each item, and one for the end.
};

/// This finds the items of a list by their keys.
class EqualityIndex {
 public:
  struct Entry {
    std::string key;
    std::uint32_t position;
  };

  /// These are the items with one key, in their order, and their indexes in the list.
  struct Match {
    Sequence items;
    std::span<const std::uint32_t> positions;
  };

  /// The entries are in the order of their positions. The keys stand for values of `key_type`.
  EqualityIndex(const Sequence& list, std::vector<Entry> entries, Type key_type = Type::string);

  Type key_type() const { return key_type_; }
  const Sequence& items() const { return items_; }
  /// Looks only at the items from one index of the list up to another.
  Match find(const std::string& key, std::size_t from = 0, std::size_t to = SIZE_MAX) const;

 private:
  struct Group {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };

  Type key_type_;
  std::unordered_map<std::string, Group> groups_;
  /// Those with the same key stand together, so that a match is a slice.
  Sequence items_;
  std::vector<std::uint32_t> positions_;
};

}  // namespace oddsmith::xpath
