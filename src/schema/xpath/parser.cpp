#include "core/base/string_table.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/analysis.hpp"
#include "schema/xpath/functions.hpp"
#include "schema/xpath/name_resolver.hpp"
#include "schema/xpath/scanner.hpp"

namespace oddsmith::xpath {
namespace {

using Op = Expression::Op;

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

struct Operator {
  std::string_view spelling;
  int level;
  Op op;
  char sign = ' ';
};

constexpr int comparing = 3;
constexpr int ranging = 5;

/// Of two that start alike, the longer comes first.
constexpr auto operators = std::to_array<Operator>({{"or", 1, Op::logical_or},
                                                    {"and", 2, Op::logical_and},
                                                    {"<<", comparing, Op::node_comparison, '<'},
                                                    {">>", comparing, Op::node_comparison, '>'},
                                                    {"is", comparing, Op::node_comparison, '='},
                                                    {"!=", comparing, Op::general_comparison, '!'},
                                                    {"<=", comparing, Op::general_comparison, 'l'},
                                                    {">=", comparing, Op::general_comparison, 'g'},
                                                    {"=", comparing, Op::general_comparison, '='},
                                                    {"<", comparing, Op::general_comparison, '<'},
                                                    {">", comparing, Op::general_comparison, '>'},
                                                    {"eq", comparing, Op::value_comparison, '='},
                                                    {"ne", comparing, Op::value_comparison, '!'},
                                                    {"lt", comparing, Op::value_comparison, '<'},
                                                    {"le", comparing, Op::value_comparison, 'l'},
                                                    {"gt", comparing, Op::value_comparison, '>'},
                                                    {"ge", comparing, Op::value_comparison, 'g'},
                                                    {"||", 4, Op::call},
                                                    {"to", ranging, Op::range},
                                                    {"+", 6, Op::arithmetic, '+'},
                                                    {"-", 6, Op::arithmetic, '-'},
                                                    {"*", 7, Op::arithmetic, '*'},
                                                    {"div", 7, Op::arithmetic, '/'},
                                                    {"idiv", 7, Op::arithmetic, 'i'},
                                                    {"mod", 7, Op::arithmetic, '%'},
                                                    {"|", 8, Op::set_union},
                                                    {"union", 8, Op::set_union},
                                                    {"intersect", 9, Op::intersect},
                                                    {"except", 9, Op::except}});

template <class... Operands>
Expression make_expr(Op op, Operands... operands) {
  Expression result{op};
  (result.operands.push_back(std::move(operands)), ...);
  return result;
}

/// A recursive descent, with the binary operators by their levels.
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
    Expression all = make_expr(Op::sequence, std::move(first));
    while (in_.accept(",")) all.operands.push_back(single());
    return all;
  }

  Expression single() {
    const std::size_t outer = depth_;
    check_depth();
    constexpr StringTable<Op, 4> binders{
        {{"for", Op::for_expr}, {"let", Op::let}, {"some", Op::some}, {"every", Op::every}}};
    const auto names = in_.peek_after_name_is("$") ? lookup(binders, in_.name()) : std::nullopt;
    if (names) in_.take_name();
    Expression result = names                                               ? binding(*names)
                        : in_.name() == "if" && in_.peek_after_name_is("(") ? condition()
                                                                            : binary(1);
    depth_ = outer;
    return result;
  }

  Expression binding(Op op) {
    check_depth();
    in_.expect("$");
    const std::string_view name = in_.take_name();
    in_.expect(op == Op::let ? ":=" : "in");
    Expression result = make_expr(op, single());
    result.slot = names_.open_variable(name);
    const bool goes_on = in_.accept(",");
    if (!goes_on) in_.expect(op == Op::some || op == Op::every ? "satisfies" : "return");
    result.operands.push_back(goes_on ? binding(op) : single());
    names_.close_variable();
    return result;
  }

  Expression condition() {
    in_.expect("if");
    Expression result = make_expr(Op::if_expr, enclosed("(", ")"));
    for (const auto* word : {"then", "else"}) {
      in_.expect(word);
      result.operands.push_back(single());
    }
    return result;
  }

  Expression enclosed(std::string_view open, std::string_view close) {
    in_.expect(open);
    Expression inner = open == "(" && in_.peek_is(")") ? Expression{Op::sequence} : list();
    in_.expect(close);
    return inner;
  }

  const Operator* take_operator(int least_level) {
    for (const Operator& each : operators) {
      if (Scanner trial = in_; trial.accept(each.spelling))
        return each.level >= least_level && in_.accept(each.spelling) ? &each : nullptr;
    }
    return nullptr;
  }

  Expression binary(int least_level) {
    const std::size_t outer = depth_;
    Expression left = typed();
    for (int last = 0; const Operator* found = take_operator(least_level); last = found->level) {
      if (found->level == last && (last == comparing || last == ranging) && !names_.xpath1_compat())
        in_.fail("parentheses around the first comparison,");
      check_depth();
      left = make_expr(found->op, std::move(left), binary(found->level + 1));
      left.sign = found->sign;
      left.xpath1_compat = names_.xpath1_compat();
      if (found->op == Op::call) left.function = find_function("concat");
      left = simplified(std::move(left));
    }
    depth_ = outer;
    return left;
  }

  Expression typed() {
    Expression result = unary();
    while (in_.accept("=>")) {
      check_depth();
      result = call(make_expr(Op::call, std::move(result)));
    }
    for (const auto& [word, op] : StringTable<Op, 4>{{{"cast", Op::cast},
                                                      {"castable", Op::castable},
                                                      {"treat", Op::treat},
                                                      {"instance", Op::instance_of}}}) {
      if (!in_.accept(word)) continue;
      in_.expect(op == Op::instance_of ? "of" : "as");
      result = make_expr(op, std::move(result));
      read_type(result);
    }
    return result;
  }

  void read_type(Expression& result) {
    const bool is_cast = result.op >= Op::castable;
    if (is_cast || !in_.peek_after_name_is("(")) {
      result.type = names_.known_type(in_.take_name());
    } else if (is_one_of("item empty-sequence", in_.name())) {
      result.sign = in_.take_name() == "item" ? ' ' : '0';
      in_.expect("(");
      in_.expect(")");
    } else {
      result.test = kind_test();
    }
    for (const auto mark : split_whitespace(is_cast ? "?" : "? * +")) {
      if (result.sign == ' ' && in_.accept(mark)) result.sign = mark.front();
    }
  }

  Expression unary() {
    const bool is_negative = in_.accept("-");
    if (is_negative || in_.accept("+")) {
      check_depth();
      Expression result = make_expr(Op::sign, unary());
      result.sign = is_negative ? '-' : '+';
      return result;
    }
    Expression result = path();
    while (!in_.peek_is("!=") && in_.accept("!")) {
      check_depth();
      result = make_expr(Op::map, std::move(result), path());
    }
    return result;
  }

  bool sees_step() const {
    return !in_.name().empty() || in_.peek_is_number() || in_.peek_is("@") || in_.peek_is(".") ||
           in_.peek_is("(") || in_.peek_is("$") || in_.peek_is("'") || in_.peek_is("\"");
  }

  Expression path() {
    Expression result = in_.peek_is("/") ? Expression{Op::root} : step();
    while (in_.peek_is("/")) {
      check_depth();
      const bool is_deep = in_.accept("//");
      if (!is_deep && in_.accept("/") && result.op == Op::root && !sees_step()) break;
      result = joined_path(std::move(result), step(), is_deep);
    }
    return result;
  }

  Expression predicate() { return as_predicate(enclosed("[", "]")); }

  bool sees_kind_test() const {
    return in_.peek_after_name_is("(") && (in_.name() == "node" || lookup(node_kinds, in_.name()));
  }

  Expression step() {
    const bool is_step =
        in_.peek_is("..") || in_.peek_is("@") ||
        (!in_.name().empty() && (!in_.peek_after_name_is("(") || sees_kind_test()));
    Expression result = is_step ? axis_step() : primary();
    while (in_.peek_is("[")) {
      check_depth();
      is_step ? result.operands.push_back(predicate())
              : void(result = make_expr(Op::filter, std::move(result), predicate()));
    }
    return result;
  }

  Expression axis_step() {
    if (in_.accept("..")) return {.op = Op::step, .axis = Axis::parent, .test = NodeTest{}};
    Expression result{Op::step};
    const bool names_axis = in_.peek_after_name_is("::");
    if (names_axis) {
      if (!lookup(axes, in_.name())) in_.fail("an axis");
      result.axis = lookup(axes, in_.take_name()).value_or(Axis::self);
      in_.expect("::");
    } else if (in_.accept("@")) {
      result.axis = Axis::attribute;
    }
    if (result.axis == Axis::namespace_node) names_.need_namespace_nodes();
    result.test = sees_kind_test() ? kind_test() : name_test(principal_kind(result.axis));
    if (!names_axis && result.test->kind == XdmNode::Kind::attribute) result.axis = Axis::attribute;
    return result;
  }

  NodeTest name_test(XdmNode::Kind kind) {
    const std::string_view name = in_.take_name();
    NodeTest test{kind};
    if (name.starts_with("*:")) test.local = name.substr(2);
    if (name.starts_with('*')) return test;
    const auto [uri, local] = names_.resolved(name, "");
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
    if (in_.peek_is_number()) return {.op = Op::literal, .literal = in_.take_number()};
    if (in_.peek_is("'") || in_.peek_is("\""))
      return {.op = Op::literal, .literal = text_item(in_.take_string())};
    if (in_.accept(".")) return {Op::context_item};
    if (in_.accept("$")) return names_.variable(in_.take_name());
    if (in_.peek_is("(")) return enclosed("(", ")");
    if (in_.name().empty()) in_.fail("an expression");
    return call({Op::call});
  }

  Expression call(Expression result) {
    const std::string_view name = in_.take_name();
    if (name == "function") throw Error("inline functions are not supported");
    in_.expect("(");
    for (bool goes_on = !in_.peek_is(")"); goes_on; goes_on = in_.accept(","))
      result.operands.push_back(single());
    in_.expect(")");
    return names_.call(std::move(result), name);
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
