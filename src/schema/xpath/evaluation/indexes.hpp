#pragma once

#include "schema/xpath/evaluation/memoizer.hpp"
#include "schema/xpath/syntax/expression.hpp"

/// This header answers steps, loops and comparisons on long lists from tables. Where a method
/// returns nothing, the caller does the work in the plain way, and meets any error there.
namespace oddsmith::xpath {

class Evaluator;
struct Focus;

/// A `list` here is a sequence that is long and has one part.
class Indexes {
 public:
  using Body = std::function<Sequence(const Item&)>;

  Indexes(Evaluator& evaluator, Memoizer& memoizer) : evaluator_(evaluator), memoizer_(memoizer) {}

  /// Returns the nodes that pass the step's node test, in document order, as slices of the list of
  /// all such nodes in the tree or among the siblings.
  std::optional<Sequence> nodes_on_axis(const expr::AxisStep& step, const XdmNode& from);

  /// Returns the items that one of the lookups finds.
  std::optional<Sequence> look_up(const Sequence& list, const std::vector<Lookup>& lookups,
                                  const Focus& focus);

  /// Tells whether an item of the list equals one of the atomic values.
  std::optional<bool> contains_any(const Sequence& list, const Sequence& values, Equality equality);
  /// Returns the indexes in the list, from 0, of the items that `eq` finds equal to a value.
  std::optional<std::vector<std::size_t>> find_positions(const Sequence& list, const Item& value);

  /// Returns the entry of the Projection that a loop makes of the whole of a list, or null. As long
  /// as the entry has none, the caller adds to its `work`.
  std::shared_ptr<CacheEntry> projection(const Sequence& list, const LoopPlan& plan,
                                         Purpose purpose, const Focus& focus, const Body& body);

 private:
  /// The matches point into the index, which this keeps alive.
  struct Matches {
    std::vector<EqualityIndex::Match> found;
    std::vector<std::shared_ptr<CacheEntry>> indexes;
  };

  std::optional<Sequence> nodes_in_tree(const expr::AxisStep& step, const XdmNode& from,
                                        std::size_t extent);
  std::optional<Sequence> children(const expr::AxisStep& step, const XdmNode& parent);
  /// With no lookup, each item is its own key.
  bool add_matches(const Sequence& list, const Lookup* lookup, Equality equality,
                   const Sequence& wanted, Matches& matches);
  EqualityIndex build_index(const Sequence& whole, const Lookup* lookup, const CacheKey& key);

  Evaluator& evaluator_;
  Memoizer& memoizer_;
};

}  // namespace oddsmith::xpath
