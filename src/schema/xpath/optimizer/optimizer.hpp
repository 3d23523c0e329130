#pragma once

#include "schema/xpath/syntax/program.hpp"

/// This header prepares a parsed expression so that evaluating it at every node of a document takes
/// linear time. docs/developers/xpath.md explains the method.
namespace oddsmith::xpath {

/// The result has the same value wherever the original has one. It may avoid an error of the
/// original, as section 2.3.4 of XPath 3.1 allows.
Operand optimize(const Operand& expression, Program& program);

/// Lets an optimized test keep its value for each item. That pays if the item is an ancestor of
/// many nodes.
Operand with_memo_for_item(const Operand& test, Program& program);

/// Any expression will do as a pattern. A node matches if it is among the results of
/// //(expression).
Pattern compile_pattern(const Operand& expression, Program& program);

}  // namespace oddsmith::xpath
