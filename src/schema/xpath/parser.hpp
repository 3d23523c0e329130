#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "schema/xpath/expression.hpp"

/// This header compiles the text of an expression, by recursive descent with precedence climbing.
/// The language is XPath 2.0 without schema awareness, with what Schematron borrows from XPath 3
/// and XSLT.
namespace oddsmith::xpath {

/// This holds the names that an expression can use.
struct StaticContext {
  std::function<std::optional<std::string>(std::string_view prefix)> namespace_of;
  /// Each name has its slot. Where a name occurs twice, the last one counts.
  std::vector<std::pair<std::string, std::size_t>> variables;
  EvalRequirements* requirements;
  std::string uri;
  bool xpath1_compat = false;
  std::vector<std::string_view> keys;
  bool defers_functions = false;  ///< An unknown function then fails only when it is called.
};

/// Throws Error if the text is not XPath, or uses a name that is not known.
Expression parse(std::string_view text, StaticContext scope);

}  // namespace oddsmith::xpath
