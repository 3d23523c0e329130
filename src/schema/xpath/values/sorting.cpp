#include "schema/xpath/values/sorting.hpp"

#include <algorithm>
#include <numeric>

#include "schema/xpath/values/equality.hpp"
#include "schema/xpath/values/operators.hpp"

namespace oddsmith::xpath {
namespace {

/// NaN comes before all other numbers, and a key before any longer one that starts with it.
std::strong_ordering compare_sort_keys(const Sequence& a, const Sequence& b) {
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    if (are_equal(a[i], b[i]) || (is_nan(a[i]) && is_nan(b[i]))) continue;
    const bool is_less = compare_values(a[i], CompareOp::less, b[i]) || is_nan(a[i]);
    return is_less ? std::strong_ordering::less : std::strong_ordering::greater;
  }
  return a.size() <=> b.size();
}

}  // namespace

std::vector<std::size_t> sorted_order(const std::vector<SortColumn>& columns) {
  std::vector<std::size_t> order(columns.front().keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    for (const SortColumn& column : columns) {
      const std::strong_ordering result = compare_sort_keys(column.keys[a], column.keys[b]);
      if (std::is_neq(result)) return std::is_lt(result) != column.is_descending;
    }
    return false;
  });
  return order;
}

}  // namespace oddsmith::xpath
