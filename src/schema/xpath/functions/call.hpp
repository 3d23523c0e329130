#pragma once

#include "schema/xpath/evaluation/evaluator.hpp"
#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/values/equality.hpp"

/// This header gives a function of the library its arguments, converted by the rules in section
/// 3.1.5.2 of XPath 3.1.
namespace oddsmith::xpath {

inline constexpr std::string_view codepoint_collation =
    "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/// An accessor converts one argument, and throws Error if it does not fit.
struct Call {
  Evaluator& evaluator;
  const expr::FunctionCall& expression;
  const Focus& focus;
  Arguments arguments;

  bool has(std::size_t index) const { return index < arguments.size(); }
  std::string_view name() const { return expression.function->name; }
  bool xpath1_compat() const { return expression.environment->xpath1_compat; }

  /// These return null, or nothing, for an empty sequence and for an argument that is not given.
  const Item* item(std::size_t index) const;
  const XdmNode* node(std::size_t index) const;
  std::optional<Item> atom(std::size_t index) const;
  std::optional<Item> atom(std::size_t index, Type type) const;
  /// An empty sequence and an argument that is not given are both the empty string.
  std::string text(std::size_t index) const;
  Sequence atoms(std::size_t index) const { return atomize(arguments[index]); }

  // An empty sequence does not do for the rest.
  const Item& required_item(std::size_t index) const;
  const XdmNode& required_node(std::size_t index) const;
  Item required_atom(std::size_t index) const;
  /// An argument that is not given is the empty string.
  std::string required_text(std::size_t index) const;
  Integer integer(std::size_t index) const;
  double number(std::size_t index) const;
  /// Returns number() rounded as round() does, which is how a position or a length is read.
  double rounded_number(std::size_t index) const;
  /// Without the argument, it is that of code points.
  Collation collation(std::size_t index) const;
  const Map& map(std::size_t index) const;
  const Array& array(std::size_t index) const;
  const Item& function(std::size_t index, std::size_t arity) const;

  /// Calls a function that was passed in.
  Sequence apply(const Item& function, Arguments values) const {
    return call_function(evaluator, function, std::move(values));
  }
  /// Calls one that must return a boolean.
  bool test(const Item& function, Sequence value) const;
};

/// Returns the order in which sort() and array:sort() put these members of their first argument.
std::vector<std::size_t> order_for_sort(const Call& call, const std::vector<Sequence>& members);

inline Sequence string_result(std::string text, Type type = Type::string) {
  return singleton(text_item(std::move(text), type));
}
inline Sequence integer_result(Integer value) { return singleton(integer_item(std::move(value))); }
inline Sequence node_result(const XdmNode* node) {
  return node == nullptr ? Sequence() : singleton(node_item(*node));
}

}  // namespace oddsmith::xpath
