#pragma once

#include "schema/xpath/values/sequence.hpp"

/// This header sorts by keys, for sort(), array:sort() and xsl:sort.
namespace oddsmith::xpath {

/// This has one key for each of the things that are sorted. A key is a sequence of atomic values.
struct SortColumn {
  std::vector<Sequence> keys;
  bool is_descending = false;
};

/// Returns the indexes in sorted order. There must be a column, and a later one decides only among
/// equals. Throws Error if two keys cannot be compared.
std::vector<std::size_t> sorted_order(const std::vector<SortColumn>& columns);

}  // namespace oddsmith::xpath
