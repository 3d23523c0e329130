#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "schema/xpath/syntax/program.hpp"

/// This header compiles the text of an expression, by recursive descent with precedence climbing.
/// The language is XPath 3.1 without schema awareness, with the functions that XSLT adds.
namespace oddsmith::xpath {

struct DeclaredVariable {
  QName name;
  Slot slot;
};

/// This holds the names that an expression can use.
struct StaticContext {
  Program* program;
  std::shared_ptr<const Environment> environment;
  /// Where a name occurs twice, the last one counts.
  std::vector<DeclaredVariable> variables;
  Slot current = current_slot;       ///< xsl:for-each gives current() another variable.
  std::optional<Slot> regex_groups;  ///< xsl:analyze-string has one for regex-group().
  bool is_spelled_out = false;       ///< This is given to each expr::Literal.
  bool defers_functions = false;     ///< An unknown function then fails only when it is called.
};

/// These are the prefixes that need no declaration.
Namespaces predeclared_namespaces();

/// These throw Error if the text is not XPath, or uses a name that is not known.
Operand parse(std::string_view text, StaticContext scope);
SequenceType parse_sequence_type(std::string_view text, StaticContext scope);
/// A name with no prefix is in no namespace.
QName parse_name(std::string_view text, StaticContext scope);

}  // namespace oddsmith::xpath
