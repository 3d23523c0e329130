#pragma once

#include "schema/xpath/syntax/expression.hpp"

/// This header works out what the value of an expression depends on.
namespace oddsmith::xpath {

/// This is a variable, or a path that only goes up from a variable or from the focus. It is quick
/// to evaluate, and many nodes may give it the same value.
struct Input {
  std::optional<Slot> variable;  ///< Without one, it starts from the focus.
  Operand value;
};

/// If none of the three flags is set, the values of the inputs decide the value of the expression.
struct Dependencies {
  bool on_item = false;
  bool on_position = false;
  bool on_size = false;
  std::vector<Input> inputs;

  bool on_position_or_size() const { return on_position || on_size; }
  /// An ancestor of the item counts here.
  bool on_item_or_ancestor() const;
  bool on_focus() const { return on_position_or_size() || on_item_or_ancestor(); }
  bool on_variable(Slot slot) const;
  /// Tells whether current() itself is an input, which differs for each node that a rule is for.
  bool on_current_node() const;

  Operands all_inputs() const;
  Operands inputs_from_variables() const;
};

Dependencies dependencies_of(const Operand& expression);

/// Tells whether an expression is a step to the parent or to the ancestors.
bool goes_up(const Expression& expression);

/// Returns the input that an expression is, if it is one.
std::optional<Input> as_input(const Operand& expression);

}  // namespace oddsmith::xpath
