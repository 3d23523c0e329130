#pragma once

#include "core/base/text.hpp"
#include "schema/xpath/evaluator.hpp"

/// This header has the library of XPath's Functions and Operators, and converts the arguments of a
/// call by the rules in section 3.1.5 of XPath 2.0.
namespace oddsmith::xpath {

inline constexpr std::string_view function_namespace = "http://www.w3.org/2005/xpath-functions";
inline constexpr std::string_view codepoint_collation =
    "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/// Each of these throws Error if the item is of another type.
const XdmNode& require_node(const Item& item);
Item convert_argument(const Item& item, Type type);
Item convert_to_number(const Item& item);

/// Throws Error if the result would be too long.
void append(Sequence& to, Sequence more);

/// This holds the arguments of one call. An accessor converts one of them, and throws Error if it
/// does not fit.
struct Call {
  Evaluator& evaluator;
  const expr::FunctionCall& expression;
  const Focus& focus;
  std::vector<Sequence> arguments;

  bool has(std::size_t index) const { return index < arguments.size(); }
  std::string_view name() const;

  /// These return null, or nothing, for an empty sequence and for an argument that is not given.
  const Item* item(std::size_t index) const;
  const XdmNode* node(std::size_t index) const;
  std::optional<Item> atom(std::size_t index, Type type) const;
  Sequence atoms(std::size_t index) const;
  /// An empty sequence and an argument that is not given are both the empty string.
  std::string text(std::size_t index) const;
  double number(std::size_t index) const;
  /// Returns number() rounded as round() does, which is how a position or a length is read.
  double rounded_number(std::size_t index) const;
  /// Throws Error unless the collation is that of code points, which is the only one supported.
  void check_collation(std::size_t index) const;
};

struct Function {
  std::string_view name;
  std::size_t min_arguments;
  std::size_t max_arguments;
  Sequence (*run)(Call&);
  bool defaults_to_focus = false;  ///< If the last argument is left out, it is the context item.
};

/// Returns null if no function has that name.
const Function* find_function(std::string_view name);
StringViews function_names();

/// Each of these returns one chapter of the library.
std::span<const Function> string_functions();
std::span<const Function> sequence_functions();
std::span<const Function> node_functions();
std::span<const Function> time_functions();

inline Sequence boolean_result(bool value) { return singleton(boolean_item(value)); }
inline Sequence string_result(std::string text, Type type = Type::string) {
  return singleton(text_item(std::move(text), type));
}
inline Sequence integer_result(Integer value) { return singleton(integer_item(value)); }

}  // namespace oddsmith::xpath
