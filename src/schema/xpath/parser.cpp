#include "schema/xpath/parser.hpp"

#include "core/base/string_table.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/analysis.hpp"
#include "schema/xpath/functions.hpp"
#include "schema/xpath/name_resolver.hpp"
#include "schema/xpath/scanner.hpp"

namespace oddsmith::xpath {
namespace {

constexpr StringTable<Axis, 13> axes{{{"child", Axis::child},
                                      {"attribute", Axis::attribute},
                                      {"namespace", Axis::namespace_node},
                                      {"self", Axis::self},
                                      {"descendant", Axis::descendant},
                                      {"descendant-or-self", Axis::descendant_or_self},
                                      {"following-sibling", Axis::following_sibling},
                                      {"following", Axis::following},
                                      {"parent", Axis::parent},
                                      {"ancestor", Axis::ancestor},
                                      {"ancestor-or-self", Axis::ancestor_or_self},
                                      {"preceding-sibling", Axis::preceding_sibling},
                                      {"preceding", Axis::preceding}}};

constexpr StringTable<XdmNode::Kind, 6> node_kinds{
    {{"document-node", XdmNode::Kind::document},
     {"element", XdmNode::Kind::element},
     {"attribute", XdmNode::Kind::attribute},
     {"text", XdmNode::Kind::text},
     {"comment", XdmNode::Kind::comment},
     {"processing-instruction", XdmNode::Kind::instruction}}};

XdmNode::Kind principal_kind(Axis axis) {
  if (axis == Axis::namespace_node) return XdmNode::Kind::namespace_node;
  return axis == Axis::attribute ? XdmNode::Kind::attribute : XdmNode::Kind::element;
}

constexpr StringTable<Occurrence, 3> occurrence_indicators{{{"?", Occurrence::zero_or_one},
                                                            {"*", Occurrence::zero_or_more},
                                                            {"+", Occurrence::one_or_more}}};

/// This is what the node of a binary operator is made from.
struct Sides {
  Expression left;
  Expression right;
  bool xpath1_compat;
};

template <class Node, auto op>
Expression make_binary(Sides sides) {
  Node node{op, make_operand(std::move(sides.left)), make_operand(std::move(sides.right))};
  if constexpr (requires { node.xpath1_compat; }) node.xpath1_compat = sides.xpath1_compat;
  return {std::move(node)};
}

Expression make_range(Sides sides) {
  return {expr::Range{make_operand(std::move(sides.left)), make_operand(std::move(sides.right))}};
}

Expression make_concatenation(Sides sides) {
  expr::FunctionCall call{.function = find_function("concat"),
                          .xpath1_compat = sides.xpath1_compat};
  call.arguments.push_back(std::move(sides.left));
  call.arguments.push_back(std::move(sides.right));
  return {std::move(call)};
}

/// An operator of a later level binds more tightly.
enum class Precedence : std::uint8_t {
  none,
  logical_or,
  logical_and,
  comparison,
  concatenation,
  range,
  additive,
  multiplicative,
  set_union,
  intersection
};

struct Operator {
  std::string_view token;
  Precedence precedence;
  Expression (*make)(Sides);
};

/// Where two tokens start alike, the longer one comes first.
constexpr auto operators = std::to_array<Operator>({
    {"or", Precedence::logical_or, make_binary<expr::Logical, LogicalOp::logical_or>},
    {"and", Precedence::logical_and, make_binary<expr::Logical, LogicalOp::logical_and>},
    {"<<", Precedence::comparison, make_binary<expr::NodeComparison, NodeCompareOp::precedes>},
    {">>", Precedence::comparison, make_binary<expr::NodeComparison, NodeCompareOp::follows>},
    {"is", Precedence::comparison, make_binary<expr::NodeComparison, NodeCompareOp::is>},
    {"!=", Precedence::comparison, make_binary<expr::GeneralComparison, CompareOp::not_equal>},
    {"<=", Precedence::comparison, make_binary<expr::GeneralComparison, CompareOp::less_or_equal>},
    {">=", Precedence::comparison,
     make_binary<expr::GeneralComparison, CompareOp::greater_or_equal>},
    {"=", Precedence::comparison, make_binary<expr::GeneralComparison, CompareOp::equal>},
    {"<", Precedence::comparison, make_binary<expr::GeneralComparison, CompareOp::less>},
    {">", Precedence::comparison, make_binary<expr::GeneralComparison, CompareOp::greater>},
    {"eq", Precedence::comparison, make_binary<expr::ValueComparison, CompareOp::equal>},
    {"ne", Precedence::comparison, make_binary<expr::ValueComparison, CompareOp::not_equal>},
    {"lt", Precedence::comparison, make_binary<expr::ValueComparison, CompareOp::less>},
    {"le", Precedence::comparison, make_binary<expr::ValueComparison, CompareOp::less_or_equal>},
    {"gt", Precedence::comparison, make_binary<expr::ValueComparison, CompareOp::greater>},
    {"ge", Precedence::comparison, make_binary<expr::ValueComparison, CompareOp::greater_or_equal>},
    {"||", Precedence::concatenation, make_concatenation},
    {"to", Precedence::range, make_range},
    {"+", Precedence::additive, make_binary<expr::Arithmetic, ArithmeticOp::add>},
    {"-", Precedence::additive, make_binary<expr::Arithmetic, ArithmeticOp::subtract>},
    {"*", Precedence::multiplicative, make_binary<expr::Arithmetic, ArithmeticOp::multiply>},
    {"div", Precedence::multiplicative, make_binary<expr::Arithmetic, ArithmeticOp::divide>},
    {"idiv", Precedence::multiplicative,
     make_binary<expr::Arithmetic, ArithmeticOp::integer_divide>},
    {"mod", Precedence::multiplicative, make_binary<expr::Arithmetic, ArithmeticOp::modulo>},
    {"|", Precedence::set_union, make_binary<expr::SetOperation, SetOp::set_union>},
    {"union", Precedence::set_union, make_binary<expr::SetOperation, SetOp::set_union>},
    {"intersect", Precedence::intersection, make_binary<expr::SetOperation, SetOp::intersect>},
    {"except", Precedence::intersection, make_binary<expr::SetOperation, SetOp::except>},
});

/// Each method reads the production of XPath's grammar that it is named after.
class Parser {
 public:
  Parser(std::string_view text, StaticContext scope) : in_(text), names_(std::move(scope)) {}

  Expression whole() {
    Expression result = list();
    if (!in_.is_done()) in_.fail("an operator");
    names_.finish();
    return result;
  }

 private:
  /// Each link of a chain nests the tree deeper too.
  void check_depth() {
    if (++depth_ > limits::expression_depth) throw Error("the expression is nested too deep");
  }

  Expression list() {
    Expression first = single();
    if (!in_.peek_is(",")) return first;
    expr::Comma all;
    all.members.push_back(std::move(first));
    while (in_.accept(",")) all.members.push_back(single());
    return {std::move(all)};
  }

  Expression single() {
    const std::size_t outer = depth_;
    check_depth();
    Expression result = keyword_or_binary();
    depth_ = outer;
    return result;
  }

  Expression keyword_or_binary() {
    if (in_.peek_after_name_is("$") && is_one_of("for let some every", in_.name()))
      return binding(in_.take_name());
    if (in_.name() == "if" && in_.peek_after_name_is("(")) return condition();
    return binary(Precedence::none);
  }

  /// Several variables after one keyword become expressions inside one another.
  Expression binding(std::string_view keyword) {
    check_depth();
    in_.expect("$");
    const std::string_view name = in_.take_name();
    in_.expect(keyword == "let" ? ":=" : "in");
    Binding bound{.value = make_operand(single())};
    bound.slot = names_.open_variable(name);
    if (in_.accept(",")) {
      bound.body = make_operand(binding(keyword));
    } else {
      in_.expect(is_one_of("some every", keyword) ? "satisfies" : "return");
      bound.body = make_operand(single());
    }
    names_.close_variable();
    if (keyword == "for") return {expr::For{std::move(bound)}};
    if (keyword == "let") return {expr::Let{std::move(bound)}};
    return {expr::Quantified{keyword == "some" ? Quantifier::some : Quantifier::every,
                             std::move(bound)}};
  }

  Expression condition() {
    in_.expect("if");
    expr::If result{make_operand(enclosed("(", ")"))};
    in_.expect("then");
    result.then_branch = make_operand(single());
    in_.expect("else");
    result.else_branch = make_operand(single());
    return {std::move(result)};
  }

  Expression enclosed(std::string_view open, std::string_view close) {
    in_.expect(open);
    Expression inner = open == "(" && in_.peek_is(")") ? Expression{expr::Comma{}} : list();
    in_.expect(close);
    return inner;
  }

  /// Returns null unless the next token is an operator that binds more tightly than `outer`.
  const Operator* take_operator(Precedence outer) {
    for (const Operator& each : operators) {
      Scanner ahead = in_;
      if (!ahead.accept(each.token)) continue;
      if (each.precedence <= outer) return nullptr;
      in_ = ahead;
      return &each;
    }
    return nullptr;
  }

  Expression binary(Precedence outer) {
    const std::size_t outer_depth = depth_;
    Expression left = typed();
    Precedence last = Precedence::none;
    while (const Operator* found = take_operator(outer)) {
      const bool can_chain = last != Precedence::comparison && last != Precedence::range;
      if (found->precedence == last && !can_chain && !names_.xpath1_compat())
        in_.fail("parentheses around the first comparison,");
      check_depth();
      last = found->precedence;
      left = simplify_count(found->make({std::move(left), binary(last), names_.xpath1_compat()}));
    }
    depth_ = outer_depth;
    return left;
  }

  bool accept_keywords(std::string_view first, std::string_view second) {
    if (!in_.accept(first)) return false;
    in_.expect(second);
    return true;
  }

  Expression typed() {
    Expression result = unary();
    while (in_.accept("=>")) {
      check_depth();
      std::vector<Expression> arguments;
      arguments.push_back(std::move(result));
      result = call(std::move(arguments));
    }
    if (accept_keywords("cast", "as"))
      result = {expr::Cast{make_operand(std::move(result)), single_type()}};
    if (accept_keywords("castable", "as"))
      result = {expr::Castable{make_operand(std::move(result)), single_type()}};
    if (accept_keywords("treat", "as"))
      result = {expr::Treat{make_operand(std::move(result)), sequence_type()}};
    if (accept_keywords("instance", "of"))
      result = {expr::InstanceOf{make_operand(std::move(result)), sequence_type()}};
    return result;
  }

  SingleType single_type() {
    const std::string_view name = names_.resolve_type(in_.take_name());
    return {.name = name, .allows_empty = in_.accept("?")};
  }

  void expect_no_arguments() {
    in_.expect("(");
    in_.expect(")");
  }

  ItemType item_type() {
    if (!in_.peek_after_name_is("(")) return AtomicType{names_.resolve_type(in_.take_name())};
    if (in_.name() != "item") return kind_test();
    in_.take_name();
    expect_no_arguments();
    return AnyItem{};
  }

  SequenceType sequence_type() {
    if (in_.name() == "empty-sequence" && in_.peek_after_name_is("(")) {
      in_.take_name();
      expect_no_arguments();
      return {AnyItem{}, Occurrence::zero};
    }
    ItemType type = item_type();
    for (const auto& [indicator, occurrence] : occurrence_indicators) {
      if (in_.accept(indicator)) return {std::move(type), occurrence};
    }
    return {std::move(type), Occurrence::exactly_one};
  }

  Expression unary() {
    const bool is_negative = in_.accept("-");
    if (is_negative || in_.accept("+")) {
      check_depth();
      return {expr::Unary{is_negative ? UnaryOp::minus : UnaryOp::plus, make_operand(unary())}};
    }
    Expression result = path();
    while (!in_.peek_is("!=") && in_.accept("!")) {
      check_depth();
      result = {expr::SimpleMap{make_operand(std::move(result)), make_operand(path())}};
    }
    return result;
  }

  bool peek_is_step() const {
    return !in_.name().empty() || in_.peek_is_number() || in_.peek_is("@") || in_.peek_is(".") ||
           in_.peek_is("(") || in_.peek_is("$") || in_.peek_is("'") || in_.peek_is("\"");
  }

  Expression path() {
    Expression result = in_.peek_is("/") ? Expression{expr::Root{}} : step();
    while (in_.peek_is("/")) {
      check_depth();
      if (in_.accept("//")) {
        result = make_descendant_path(std::move(result), step());
        continue;
      }
      in_.expect("/");
      if (result.is<expr::Root>() && !peek_is_step()) break;
      result = make_path(std::move(result), step());
    }
    return result;
  }

  Predicate predicate() {
    check_depth();
    return analyze_predicate(enclosed("[", "]"));
  }

  bool peek_is_kind_test() const {
    return in_.peek_after_name_is("(") && (in_.name() == "node" || lookup(node_kinds, in_.name()));
  }

  Expression step() {
    const bool is_step =
        in_.peek_is("..") || in_.peek_is("@") ||
        (!in_.name().empty() && (!in_.peek_after_name_is("(") || peek_is_kind_test()));
    if (is_step) {
      expr::AxisStep result = axis_step();
      while (in_.peek_is("[")) result.predicates.push_back(predicate());
      return {std::move(result)};
    }
    Expression result = primary();
    while (in_.peek_is("[")) result = {expr::Filter{make_operand(std::move(result)), predicate()}};
    return result;
  }

  expr::AxisStep axis_step() {
    if (in_.accept("..")) return {Axis::parent};
    expr::AxisStep result;
    const bool names_axis = in_.peek_after_name_is("::");
    if (names_axis) {
      if (!lookup(axes, in_.name())) in_.fail("an axis");
      result.axis = lookup(axes, in_.take_name()).value_or(Axis::self);
      in_.expect("::");
    } else if (in_.accept("@")) {
      result.axis = Axis::attribute;
    }
    if (result.axis == Axis::namespace_node) names_.need_namespace_nodes();
    result.test = peek_is_kind_test() ? kind_test() : name_test(principal_kind(result.axis));
    if (!names_axis && result.test.kind == XdmNode::Kind::attribute) result.axis = Axis::attribute;
    return result;
  }

  NodeTest name_test(XdmNode::Kind kind) {
    const std::string_view name = in_.take_name();
    NodeTest test{kind};
    if (name.starts_with("*:")) test.local = name.substr(2);
    if (name.starts_with('*')) return test;
    const auto [uri, local] = names_.resolve_name(name, "");
    test.ns = uri;
    if (local != "*") test.local = local;
    return test;
  }

  NodeTest kind_test() {
    NodeTest test{lookup(node_kinds, in_.take_name())};
    in_.expect("(");
    if (test.kind == XdmNode::Kind::instruction && !in_.peek_is(")"))
      test.local = in_.name().empty() && (in_.peek_is("'") || in_.peek_is("\""))
                       ? in_.take_string()
                       : std::string(in_.take_name());
    if ((test.kind == XdmNode::Kind::element || test.kind == XdmNode::Kind::attribute) &&
        !in_.peek_is(")"))
      test = name_test(*test.kind);
    if (test.kind == XdmNode::Kind::document && in_.name() == "element") {
      test = kind_test();
      test.kind = XdmNode::Kind::document;
    }
    if (in_.peek_is(",")) throw Error("tests of schema types are not supported");
    in_.expect(")");
    return test;
  }

  Expression primary() {
    if (in_.peek_is_number()) return {expr::Literal{in_.take_number()}};
    if (in_.peek_is("'") || in_.peek_is("\"")) return {expr::Literal{text_item(in_.take_string())}};
    if (in_.accept(".")) return {expr::ContextItem{}};
    if (in_.accept("$")) return names_.variable(in_.take_name());
    if (in_.peek_is("(")) return enclosed("(", ")");
    if (in_.name().empty()) in_.fail("an expression");
    return call({});
  }

  /// After `=>`, the first argument has been read already.
  Expression call(std::vector<Expression> arguments) {
    const std::string_view name = in_.take_name();
    if (name == "function") throw Error("inline functions are not supported");
    in_.expect("(");
    for (bool goes_on = !in_.peek_is(")"); goes_on; goes_on = in_.accept(","))
      arguments.push_back(single());
    in_.expect(")");
    return names_.call(name, std::move(arguments));
  }

  Scanner in_;
  NameResolver names_;
  std::size_t depth_ = 0;
};

}  // namespace

Expression parse(std::string_view text, StaticContext scope) {
  return Parser(text, std::move(scope)).whole();
}

}  // namespace oddsmith::xpath
