#pragma once

#include <functional>

#include "schema/xpath/item.hpp"

namespace oddsmith::xpath {

/// What is not set allows anything. The name of a document is that of its element.
struct NodeTest {
  std::optional<XdmNode::Kind> kind;
  std::optional<std::string> ns;
  std::optional<std::string> local;

  bool passes(const XdmNode& node) const {
    if (kind && node.kind != *kind) return false;
    const XdmNode* named = &node;
    if (node.kind == XdmNode::Kind::document) {
      while (named->kind != XdmNode::Kind::element) ++named;
    }
    return (!local || named->name->local == *local) && (!ns || named->name->ns == *ns);
  }
};

struct Function;

/// A compiled expression. It is immutable, so threads can share it.
struct Expression {
  enum class Op : std::uint8_t {
    literal,
    variable,
    context_item,
    root,
    sequence,
    range,
    if_expr,
    for_expr,
    let,
    some,
    every,  ///< Each binds `slot` to its first operand for its second.
    logical_or,
    logical_and,
    general_comparison,
    value_comparison,
    node_comparison,
    arithmetic,
    sign,
    set_union,
    intersect,
    except,
    instance_of,
    treat,
    castable,
    cast,
    call,
    path,
    map,
    step,    ///< Its operands are its predicates.
    filter,  ///< Its second operand is a predicate.
    failure  ///< It stands for one that did not compile; the literal says why.
  };

  Op op;
  std::vector<Expression> operands;
  /// As calculate() has it; one of = ! < l > g for a comparison; or the ? * + after a type, with 0
  /// for empty-sequence().
  char sign = ' ';
  Item literal;  ///< Of a call, the address that it stands in.
  std::size_t slot = 0;
  Axis axis = Axis::child;
  std::optional<NodeTest> test;
  std::string_view type;  ///< An atomic one.
  const Function* function = nullptr;
  bool is_positional = false;  ///< As a predicate, it may depend on where an item stands.
  bool is_constant = false;    ///< It is a path that gives the same throughout a document.
  bool xpath1_compat = false;  ///< It converts as XPath 1.0 does.
  bool uses_current = false;   ///< Of a predicate.
  /// Of a predicate such as [@id = $wanted]: the operand that depends on the item alone.
  std::optional<std::uint8_t> key_side;
  std::size_t last_position = SIZE_MAX;  ///< Of a predicate: it accepts no item after that.
};

/// What an evaluator must provide for a set of expressions. Parsing them adds to it.
struct EvalRequirements {
  std::size_t slot_count = 0;
  NamespaceNodes namespace_nodes = NamespaceNodes::left_out;
};

/// The names that an expression can use.
struct StaticContext {
  std::function<std::optional<std::string>(std::string_view prefix)> namespace_of;
  std::vector<std::pair<std::string, std::size_t>>
      variables;  ///< With their slots; the last of a name counts.
  EvalRequirements* requirements;
  std::string uri;
  bool xpath1_compat = false;
  std::vector<std::string_view> keys;
  bool defers_functions = false;  ///< One that is not known fails only when it is called.
};

/// Throws Error.
Expression parse(std::string_view text, StaticContext scope);

}  // namespace oddsmith::xpath
