#pragma once

#include <functional>
#include <map>
#include <unordered_map>

#include "schema/xpath/expression.hpp"

/// This header gives a cached sequence hash indexes, so that looking up each reference of a
/// document in a list does not take quadratic time.
namespace oddsmith::xpath {

/// This is a value that is used again and again. It is indexed when it is first searched.
class IndexedSequence {
 public:
  explicit IndexedSequence(Sequence items) : items_(std::move(items)) {}

  const Sequence& items() const { return items_; }
  /// Tells whether it is long enough to be worth an index.
  bool is_long() const { return items_.size() >= 32; }

  /// Returns the items that have one of `wanted` among their keys, in their order, or nothing
  /// unless all values are strings. There is one index for each `name`, which stands for `keys_of`.
  std::optional<Sequence> look_up(const Sequence& wanted, const Expression* name,
                                  const std::function<Sequence(const Item&)>& keys_of);

 private:
  using Index = std::unordered_multimap<std::string, std::size_t>;

  std::optional<Index> index_by(const std::function<Sequence(const Item&)>& keys_of) const;

  Sequence items_;
  std::map<const Expression*, std::optional<Index>> indexes_;
};

}  // namespace oddsmith::xpath
