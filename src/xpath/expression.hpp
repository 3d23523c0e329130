#pragma once

#include <functional>

#include "xpath/item.hpp"

namespace oddsmith::xpath {

/// What is not set allows anything. The name of a document is that of its element.
struct NodeTest {
  std::optional<Node::Kind> kind;
  std::optional<std::string> ns;
  std::optional<std::string> local;

  bool passes(const Node& node) const {
    if (kind && node.kind != *kind) return false;
    const Node* named = &node;
    if (node.kind == Node::Kind::document) {
      while (named->kind != Node::Kind::element) ++named;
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
    focus,
    root,
    sequence,
    range,
    condition,
    for_each,
    let,
    some,
    every,  ///< Each binds `slot` to its first operand for its second.
    either,
    both,
    general_comparison,
    value_comparison,
    node_comparison,
    arithmetic,
    sign,
    unite,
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
  bool is_lenient = false;     ///< It converts as XPath 1.0 does.
  bool asks_current = false;   ///< Of a predicate.
  /// Of a predicate such as [@id = $wanted]: the operand that depends on the item alone.
  std::optional<std::uint8_t> key_side;
  std::size_t last_position = SIZE_MAX;  ///< Of a predicate: it accepts no item after that.
};

/// What an evaluator must provide for a set of expressions. Parsing them adds to it.
struct Needs {
  std::size_t slot_count = 0;
  NamespaceNodes namespace_nodes = NamespaceNodes::left_out;
};

/// The names that an expression can use.
struct Scope {
  std::function<std::optional<std::string>(std::string_view prefix)> namespace_of;
  std::vector<std::pair<std::string, std::size_t>>
      variables;  ///< With their slots; the last of a name counts.
  Needs* needs;
  std::string address;
  bool is_lenient = false;
  std::vector<std::string_view> keys;
  bool defers_functions = false;  ///< One that is not known fails only when it is called.
};

/// Throws Error.
Expression parse(std::string_view text, Scope scope);

}  // namespace oddsmith::xpath
