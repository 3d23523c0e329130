#pragma once

#include "schema/xpath/syntax/expression.hpp"

/// This header has the patterns of XSLT (section 5.5 of XSLT 3.0), in the form in which a node is
/// matched from the last step backwards.
namespace oddsmith::xpath {

struct PatternStep {
  /// Without an axis, the step may be any node. With one, it is a child or an attribute.
  std::optional<Axis> axis;
  NodeTest test;
  Operands conditions;  ///< Each must be true of the node.
  /// If this is set, it is evaluated at the node, and the node must be among its results.
  Operand selection;
  /// The step before this one may match any ancestor, and not only the parent.
  bool is_at_any_depth = false;
};

using PathPattern = std::vector<PatternStep>;

/// A node must match one of the alternatives.
using Pattern = std::vector<PathPattern>;

}  // namespace oddsmith::xpath
