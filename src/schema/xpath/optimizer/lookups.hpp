#pragma once

#include "schema/xpath/syntax/expression.hpp"

/// This header finds the equalities that an item must satisfy to matter to a loop, however deep
/// they lie in its body. An index can then find those items.
namespace oddsmith::xpath {

/// An item matters to a loop only if the body has this outcome for it.
enum class Outcome : std::uint8_t { is_true, is_false, has_items };

/// The item is in `variable`, or else it is the focus of the body.
LoopPlan plan_loop(const Operand& body, Outcome outcome, std::optional<Slot> variable);

}  // namespace oddsmith::xpath
