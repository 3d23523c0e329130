#pragma once

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/xpath/syntax/expression.hpp"

/// This header lists the functions of XPath 3.1, and those that XSLT adds.
namespace oddsmith::xpath {

struct Call;

/// The name of a function has one of these prefixes, though "fn:" is left out.
inline constexpr StringTable<std::string_view, 4> library_namespaces{
    {{"fn", ns::functions},
     {"math", ns::math_functions},
     {"map", ns::map_functions},
     {"array", ns::array_functions}}};

enum class Trait : std::uint8_t {
  none = 0,
  // These say what the last argument is if it is left out.
  defaults_to_focus = 1,
  defaults_to_string = 2,
  defaults_to_root = 4,
  never_gives_number = 8,  ///< As a predicate, it does not select by position.
  takes_no_time = 16       ///< Its time does not grow with the length of its first argument.
};

constexpr Trait operator|(Trait a, Trait b) {
  return static_cast<Trait>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

struct Function {
  std::string_view name;
  std::size_t min_arguments;
  std::size_t max_arguments;
  Sequence (*run)(Call&);
  Trait traits = Trait::none;

  bool has(Trait trait) const { return (traits | trait) == traits; }
};

/// Returns null if the library has no function of that name.
const Function* find_function(const QName& name);
/// The name must be one of the library's.
const Function& library_function(std::string_view name);
/// Returns the local names of the functions in a namespace.
StringViews function_names(std::string_view uri);
/// Tells whether the standards have a function of this name that the library leaves out.
bool is_unsupported_function(const QName& name);

/// Returns null unless the expression calls this function of the library.
const expr::FunctionCall* as_call_of(const Expression& expression, std::string_view name);

/// Each of these returns one chapter of the library.
std::span<const Function> array_functions();
std::span<const Function> document_functions();
std::span<const Function> formatting_functions();
std::span<const Function> higher_order_functions();
std::span<const Function> key_functions();
std::span<const Function> map_functions();
std::span<const Function> node_functions();
std::span<const Function> number_functions();
std::span<const Function> regex_functions();
std::span<const Function> sequence_functions();
std::span<const Function> string_functions();
std::span<const Function> time_functions();

/// No expression can name this function, which is for xsl:analyze-string. It takes a text, a
/// regular expression and flags. For each piece of the text it gives an array of the piece and its
/// groups, where a piece between two matches has none.
inline constexpr std::string_view split_at_matches = "#split-at-matches";

}  // namespace oddsmith::xpath
