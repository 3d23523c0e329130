#pragma once

#include <functional>
#include <span>
#include <string>
#include <variant>

#include "schema/xpath/syntax/plans.hpp"
#include "schema/xpath/values/sequence_type.hpp"

/// This header has the syntax tree of XPath, with a type for each kind of expression in section 3
/// of XPath 3.1, and for the instructions of XSLT that XPath cannot express.
///
/// To add a kind, declare its struct and list it in Expression. The compiler then asks for its case
/// in children_of() and for its Evaluator::evaluate_node().
namespace oddsmith::xpath {

struct Function;
struct UserFunction;

/// Each variable of a Program has a number of its own.
using Slot = std::size_t;
/// current() is a variable like any other.
inline constexpr Slot current_slot = 0;

enum class LogicalOp : std::uint8_t { logical_or, logical_and };
enum class SetOp : std::uint8_t { set_union, intersect, except };
enum class UnaryOp : std::uint8_t { plus, minus };
enum class Quantifier : std::uint8_t { some, every };

/// This is the part of the static context that evaluation needs.
struct Environment {
  Namespaces namespaces;
  std::string base_uri;  ///< This is the URI of the file in which the expression stands.
  bool xpath1_compat = false;
};

/// This is a test in square brackets.
struct Predicate {
  Operand test;
  PredicatePlan plan;
};

/// This gives a variable its value, or each of its values in turn, for the body.
struct Binding {
  Slot slot;
  Operand value;
  Operand body;
};

/// This is the type that follows `cast as` or `castable as`.
struct SingleType {
  std::string_view name;  ///< For a list, this is the type of its items.
  bool allows_empty = false;
  bool is_list = false;
  std::shared_ptr<const Environment> environment;
};

/// Where a node has `xpath1_compat` set, it converts its operands as XPath 1.0 does.
namespace expr {

struct Literal {
  Item value;
  /// It stands so in the schema, and no entity can have put the text of another file into it.
  bool is_spelled_out = false;
};

struct VariableRef {
  Slot slot;
};

struct ContextItem {};

/// This is the slash at the start of a path.
struct Root {};

/// This is `a, b, c`, or `()` if it has no members.
struct Comma {
  Operands members;
};

struct Range {
  Operand left;
  Operand right;
};

struct If {
  Operand condition;
  Operand then_branch;
  Operand else_branch;
};

struct For {
  Binding binding;
  LoopPlan plan;
};

struct Let {
  Binding binding;
  /// Without this, an error in the value counts only if the variable is used, as in Saxon.
  bool is_strict = false;
};

struct Quantified {
  Quantifier quantifier;
  Binding binding;
  LoopPlan plan;
};

struct Logical {
  LogicalOp op;
  Operand left;
  Operand right;
};

/// The optimizer makes this from boolean(), not(), exists() and empty().
struct BooleanTest {
  Operand operand;
  bool tests_existence = false;  ///< Without this, it takes the effective boolean value.
  bool is_negated = false;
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

/// This gives a parameter, a result or a variable the type that is declared for it.
struct Convert {
  Operand operand;
  SequenceType type;
  std::string role;  ///< A message names the value by this.
};

struct Castable {
  Operand operand;
  SingleType type;
};

struct Cast {
  Operand operand;
  SingleType type;
};

/// This calls a function of the library.
struct FunctionCall {
  const Function* function;
  Operands arguments;
  std::shared_ptr<const Environment> environment;
};

struct UserFunctionCall {
  const UserFunction* function;
  Operands arguments;
  /// It stands in the body of that same function, and its value is that of the body.
  bool is_tail_call = false;
};

/// This calls a function item, a map or an array.
struct DynamicCall {
  Operand function;
  Operands arguments;
};

/// The parser also makes this from `name#2` and from a call with `?` for an argument.
struct InlineFunction {
  std::optional<QName> name;
  std::shared_ptr<const Signature> signature;
  std::vector<Slot> parameters;
  Operand body;
  std::vector<Slot> captured;  ///< The body uses these variables from outside.
  bool captures_focus = false;
};

struct MapConstructor {
  Operands keys_and_values;
};

/// This is `[a, b]`, or else `array { a, b }`, which has a member for each item.
struct ArrayConstructor {
  Operands members;
  bool splits_items = false;
};

/// This is `base?key`.
struct MemberLookup {
  Operand base;
  Operand key;  ///< It is null for `*`.
};

/// This is `left/right`.
struct Path {
  Operand left;
  Operand right;
  LoopPlan plan;
};

/// This is `left ! right`.
struct SimpleMap {
  Operand left;
  Operand right;
  LoopPlan plan;
};

struct AxisStep {
  Axis axis = Axis::child;
  NodeTest test;
  std::vector<Predicate> predicates;
  /// Steps with equal tests have the same one here, and so share their lists of nodes. It is null
  /// unless the step is optimized.
  const NodeTest* shared_test = nullptr;
};

/// These are predicates after anything but an axis step.
struct Filter {
  Operand base;
  std::vector<Predicate> predicates;
};

/// This builds a node, as a literal element or an instruction of XSLT does.
struct NodeConstructor {
  XdmNode::Kind kind;
  Operand name;  ///< It gives an xs:QName, and is null for a kind of node that has no name.
  Operand content;
};

/// This is an xsl:sort. Each key takes an item as its focus.
struct Sort {
  struct Key {
    Operand value;
    bool is_descending = false;
  };

  Operand operand;
  std::vector<Key> keys;
};

/// The optimizer puts this around an expression whose value depends only on `inputs`, which are
/// quick to evaluate and may have the same values again.
struct Memo {
  std::size_t number;
  Operand operand;
  Operands inputs;
  bool is_same_for_siblings = false;  ///< The parent of the focus decides all the inputs.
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
               expr::BooleanTest, expr::GeneralComparison, expr::ValueComparison,
               expr::NodeComparison, expr::Arithmetic, expr::Unary, expr::SetOperation,
               expr::InstanceOf, expr::Treat, expr::Convert, expr::Castable, expr::Cast,
               expr::FunctionCall, expr::UserFunctionCall, expr::DynamicCall, expr::InlineFunction,
               expr::MapConstructor, expr::ArrayConstructor, expr::MemberLookup, expr::Path,
               expr::SimpleMap, expr::AxisStep, expr::Filter, expr::NodeConstructor, expr::Sort,
               expr::Memo, expr::Failure>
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

template <class Node>
Operand make(Node node) {
  return make_operand(Expression{std::move(node)});
}

inline Operand make_string(std::string text) {
  return make(expr::Literal{text_item(std::move(text))});
}

/// Returns the operand itself if the type allows anything.
Operand make_conversion(Operand operand, const SequenceType& type, std::string role);

/// This is an expression that lies directly in another, with the context that it has there.
struct Child {
  const Operand& operand;
  bool has_own_focus = false;
  bool is_repeated = false;  ///< It may be evaluated many times for each time that its parent is.
  std::span<const Slot> binds;  ///< Its parent gives these variables their values.
};

std::vector<Child> children_of(const Expression& expression);

/// Returns a copy of an expression in which each child has been replaced.
Expression replace_children(Expression expression,
                            const std::function<Operand(const Child&)>& replace);

/// Returns what lies in an expr::Memo, and any other expression as it is.
const Operand& without_memo(const Operand& expression);

/// Returns the last step of a path, or the expression itself if that is an axis step, or else null.
const expr::AxisStep* last_step_of(const Expression& expression);

/// Tells whether every item of the value is sure to be a node.
bool gives_nodes(const Expression& expression);

}  // namespace oddsmith::xpath
