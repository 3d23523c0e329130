#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "schema/xpath/values/operators.hpp"

/// This header has what the optimizer finds out about a loop over items. A plan never changes the
/// value, and the evaluator may ignore it.
namespace oddsmith::xpath {

struct Expression;

/// An operand is immutable, so copies of an expression share it.
using Operand = std::shared_ptr<const Expression>;
using Operands = std::vector<Operand>;

enum class NodeCompareOp : std::uint8_t { is, precedes, follows };

/// These are the rules by which two values are equal.
enum class Equality : std::uint8_t {
  value,    ///< These are the rules of `eq`.
  general,  ///< These are the rules of `=`.
  xpath1    ///< These are the rules of `=` in XPath 1.0.
};

/// This is an equality, such as that in [@id = $wanted], which an index can answer.
struct Lookup {
  Operand key;     ///< It takes the item as its focus.
  Operand wanted;  ///< It does not depend on the item.
  Equality equality;
  bool finds_keyless = false;  ///< An item that has no key at all is found too.
  Operands inputs;             ///< Beside the item, the key depends only on these.
};

struct LoopPlan {
  /// Beside the item, the body depends only on these, and not on the item's position. Its values
  /// can then be kept for a whole list.
  std::optional<Operands> inputs;
  /// An item that none of these finds adds nothing to the result.
  std::vector<Lookup> lookups;
  bool lookups_are_exact = false;  ///< Each item that one finds passes the predicate.
};

/// This is a predicate such as [position() < $n] or [last()], which does not look at the item.
struct PositionTest {
  std::optional<CompareOp> op;  ///< Without this, the bound is the whole predicate.
  Operand bound;
};

/// This is a predicate such as [. << $node] or [not(. is $node)].
struct OrderTest {
  NodeCompareOp op;
  Operand other;
  bool is_negated = false;
};

struct PredicatePlan {
  bool is_positional = true;             ///< The test may depend on where an item stands.
  std::size_t last_position = SIZE_MAX;  ///< The test accepts no item after this position.
  std::optional<PositionTest> position_test;
  std::optional<OrderTest> order_test;
  LoopPlan loop;
};

}  // namespace oddsmith::xpath
