#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "schema/xpath/item.hpp"
#include "schema/xpath/node_test.hpp"
#include "schema/xpath/operators.hpp"
#include "schema/xpath/sequence_type.hpp"

/// This header has the syntax tree of XPath, with a type for each kind of expression in section 3
/// of XPath 2.0.
///
/// To add a kind, declare its struct and list it in Expression. The compiler then asks for its case
/// in operands_of() and for its Evaluator::evaluate_node().
namespace oddsmith::xpath {

struct Expression;
struct Function;

/// An operand is never null. It is immutable, so copies of an expression share it.
using Operand = std::shared_ptr<const Expression>;

enum class LogicalOp : std::uint8_t { logical_or, logical_and };
enum class NodeCompareOp : std::uint8_t { is, precedes, follows };
enum class SetOp : std::uint8_t { set_union, intersect, except };
enum class UnaryOp : std::uint8_t { plus, minus };
enum class Quantifier : std::uint8_t { some, every };

/// This is a test in square brackets, with what analyze_predicate() has found out about it.
struct Predicate {
  /// These are the sides of a test such as [@id = $wanted], which an index can answer.
  struct Lookup {
    Operand key;     ///< This side depends on the item alone.
    Operand wanted;  ///< This side does not depend on the item.
  };

  Operand test;
  bool is_positional = true;  ///< The test may depend on where an item stands in its sequence.
  bool uses_current = false;  ///< The test calls current().
  std::size_t last_position = SIZE_MAX;  ///< The test accepts no item after this position.
  std::optional<Lookup> lookup;
};

/// This gives a variable its value, or each of its values in turn, for the body.
struct Binding {
  std::size_t slot;
  Operand value;
  Operand body;
};

/// This is the atomic type that follows `cast as` or `castable as`.
struct SingleType {
  std::string_view name;
  bool allows_empty = false;
};

/// Where a node has `xpath1_compat` set, it converts its operands as XPath 1.0 does.
namespace expr {

struct Literal {
  Item value;
};

struct VariableRef {
  std::size_t slot;
};

struct ContextItem {};

/// This is the slash at the start of a path.
struct Root {};

/// This is `a, b, c`, or `()` if it has no members.
struct Comma {
  std::vector<Expression> members;
};

struct Range {
  Operand first;
  Operand last;
};

struct If {
  Operand condition;
  Operand then_branch;
  Operand else_branch;
};

struct For {
  Binding binding;
};

struct Let {
  Binding binding;
};

struct Quantified {
  Quantifier quantifier;
  Binding binding;
};

struct Logical {
  LogicalOp op;
  Operand left;
  Operand right;
};

/// This compares sequences, as `=` does.
struct GeneralComparison {
  CompareOp op;
  Operand left;
  Operand right;
  bool xpath1_compat = false;
};

/// This compares single values, as `eq` does.
struct ValueComparison {
  CompareOp op;
  Operand left;
  Operand right;
};

struct NodeComparison {
  NodeCompareOp op;
  Operand left;
  Operand right;
};

struct Arithmetic {
  ArithmeticOp op;
  Operand left;
  Operand right;
  bool xpath1_compat = false;
};

struct Unary {
  UnaryOp op;
  Operand operand;
};

struct SetOperation {
  SetOp op;
  Operand left;
  Operand right;
};

struct InstanceOf {
  Operand operand;
  SequenceType type;
};

struct Treat {
  Operand operand;
  SequenceType type;
};

struct Castable {
  Operand operand;
  SingleType type;
};

struct Cast {
  Operand operand;
  SingleType type;
};

struct FunctionCall {
  const Function* function;
  std::vector<Expression> arguments;
  std::string base_uri;  ///< This is the URI of the file in which the call stands.
  bool xpath1_compat = false;
};

/// This is `left/right`.
struct Path {
  Operand left;
  Operand right;
  bool is_constant = false;  ///< It has one value throughout a document, which is cached.
};

/// This is `left ! right`.
struct SimpleMap {
  Operand left;
  Operand right;
};

struct AxisStep {
  Axis axis = Axis::child;
  NodeTest test;
  std::vector<Predicate> predicates;
};

/// This is a predicate after anything but an axis step.
struct Filter {
  Operand base;
  Predicate predicate;
};

/// This stands for an expression that did not compile, and throws when it is evaluated.
struct Failure {
  std::string message;
};

}  // namespace expr

/// A compiled expression is immutable, so threads can share it.
struct Expression {
  std::variant<expr::Literal, expr::VariableRef, expr::ContextItem, expr::Root, expr::Comma,
               expr::Range, expr::If, expr::For, expr::Let, expr::Quantified, expr::Logical,
               expr::GeneralComparison, expr::ValueComparison, expr::NodeComparison,
               expr::Arithmetic, expr::Unary, expr::SetOperation, expr::InstanceOf, expr::Treat,
               expr::Castable, expr::Cast, expr::FunctionCall, expr::Path, expr::SimpleMap,
               expr::AxisStep, expr::Filter, expr::Failure>
      node;

  /// Returns null if the expression is of another kind.
  template <class Node>
  const Node* as() const {
    return std::get_if<Node>(&node);
  }

  /// std::holds_alternative would be slower, since with libstdc++ it can search the types at run
  /// time.
  template <class... Nodes>
  bool is() const {
    return ((as<Nodes>() != nullptr) || ...);
  }
};

Operand make_operand(Expression expression);

/// Lists the expressions that lie directly in one, the tests of its predicates among them.
std::vector<const Expression*> operands_of(const Expression& expression);

/// Returns the last step of a path, or the expression itself if that is an axis step, or else null.
const expr::AxisStep* last_step_of(const Expression& expression);

/// An evaluator must provide this for a set of expressions. Parsing each of them adds to it.
struct EvalRequirements {
  std::size_t slot_count = 0;
  NamespaceNodes namespace_nodes = NamespaceNodes::left_out;
};

}  // namespace oddsmith::xpath
