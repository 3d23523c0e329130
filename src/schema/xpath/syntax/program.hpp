#pragma once

#include <deque>
#include <map>
#include <set>

#include "schema/xpath/formatting/decimal_format.hpp"
#include "schema/xpath/syntax/pattern.hpp"

/// This header has what the expressions of one schema have in common.
namespace oddsmith::xpath {

/// This is an xsl:function.
struct UserFunction {
  QName name;
  std::shared_ptr<const Signature> signature;
  std::vector<Slot> parameters;
  Operand body;            ///< It is null until it is compiled.
  bool is_called = false;  ///< The parser sets this, so that only what is used is compiled.
  /// The body uses variables of the schema, which a call does not show among its inputs.
  bool uses_variables = false;
  bool has_tail_calls = false;  ///< The caller then converts the result, and the body does not.
};

/// This is an xsl:key.
struct Key {
  std::string name;
  Pattern match;
  Operand use;
  bool uses_variables = false;  ///< Its index may then differ from one document to the next.
};

/// Compiling each expression adds to it. It must outlive them, and they may be evaluated together.
struct Program {
  Slot slot_count = current_slot + 1;
  std::size_t memo_count = 0;
  NamespaceNodes namespace_nodes = NamespaceNodes::left_out;
  std::set<NodeTest> node_tests;
  std::deque<UserFunction> functions;
  std::vector<Key> keys;
  /// The default format has the empty name.
  std::map<std::string, DecimalFormat> decimal_formats{{"", {}}};
  /// Without this, evaluation follows the text of the standard and takes no short cuts. Tests
  /// compare the two.
  bool is_optimized = true;
};

}  // namespace oddsmith::xpath
