#include "base/keywords.hpp"
#include "base/limits.hpp"
#include "xpath/analysis.hpp"
#include "xpath/binder.hpp"
#include "xpath/functions.hpp"
#include "xpath/scanner.hpp"

namespace oddsmith::xpath {
namespace {

using Op = Expression::Op;

constexpr Keywords<Axis, 13> axes{{{"child", Axis::child},
                                   {"attribute", Axis::attribute},
                                   {"namespace", Axis::binding},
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

constexpr Keywords<Node::Kind, 6> node_kinds{{{"document-node", Node::Kind::document},
                                              {"element", Node::Kind::element},
                                              {"attribute", Node::Kind::attribute},
                                              {"text", Node::Kind::text},
                                              {"comment", Node::Kind::comment},
                                              {"processing-instruction", Node::Kind::instruction}}};

Node::Kind principal_kind(Axis axis) {
  if (axis == Axis::binding) return Node::Kind::binding;
  return axis == Axis::attribute ? Node::Kind::attribute : Node::Kind::element;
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
constexpr auto operators = std::to_array<Operator>({{"or", 1, Op::either},
                                                    {"and", 2, Op::both},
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
                                                    {"|", 8, Op::unite},
                                                    {"union", 8, Op::unite},
                                                    {"intersect", 9, Op::intersect},
                                                    {"except", 9, Op::except}});

template <class... Operands>
Expression made_of(Op op, Operands... operands) {
  Expression result{op};
  (result.operands.push_back(std::move(operands)), ...);
  return result;
}

/// A recursive descent, with the binary operators by their levels.
class Parser {
 public:
  Parser(std::string_view text, Scope scope) : in_(text), binder_(std::move(scope)) {}

  Expression whole() {
    Expression result = list();
    if (!in_.is_done()) in_.fail("an operator");
    binder_.finish();
    return result;
  }

 private:
  /// Each link of a chain nests the tree deeper too.
  void deepen() {
    if (++depth_ > limits::expression_depth) throw Error("the expression is nested too deep");
  }

  Expression list() {
    Expression first = single();
    if (!in_.sees(",")) return first;
    Expression all = made_of(Op::sequence, std::move(first));
    while (in_.take(",")) all.operands.push_back(single());
    return all;
  }

  Expression single() {
    const std::size_t outer = depth_;
    deepen();
    constexpr Keywords<Op, 4> binders{
        {{"for", Op::for_each}, {"let", Op::let}, {"some", Op::some}, {"every", Op::every}}};
    const auto binder = in_.sees_after_name("$") ? value_of(binders, in_.name()) : std::nullopt;
    if (binder) in_.take_name();
    Expression result = binder                                           ? binding(*binder)
                        : in_.name() == "if" && in_.sees_after_name("(") ? condition()
                                                                         : binary(1);
    depth_ = outer;
    return result;
  }

  Expression binding(Op op) {
    deepen();
    in_.expect("$");
    const std::string_view name = in_.take_name();
    in_.expect(op == Op::let ? ":=" : "in");
    Expression result = made_of(op, single());
    result.slot = binder_.open_variable(name);
    const bool goes_on = in_.take(",");
    if (!goes_on) in_.expect(op == Op::some || op == Op::every ? "satisfies" : "return");
    result.operands.push_back(goes_on ? binding(op) : single());
    binder_.close_variable();
    return result;
  }

  Expression condition() {
    in_.expect("if");
    Expression result = made_of(Op::condition, enclosed("(", ")"));
    for (const auto* word : {"then", "else"}) {
      in_.expect(word);
      result.operands.push_back(single());
    }
    return result;
  }

  Expression enclosed(std::string_view open, std::string_view close) {
    in_.expect(open);
    Expression inner = open == "(" && in_.sees(")") ? Expression{Op::sequence} : list();
    in_.expect(close);
    return inner;
  }

  const Operator* take_operator(int least_level) {
    for (const Operator& each : operators) {
      if (Scanner trial = in_; trial.take(each.spelling))
        return each.level >= least_level && in_.take(each.spelling) ? &each : nullptr;
    }
    return nullptr;
  }

  Expression binary(int least_level) {
    const std::size_t outer = depth_;
    Expression left = typed();
    for (int last = 0; const Operator* found = take_operator(least_level); last = found->level) {
      if (found->level == last && (last == comparing || last == ranging) && !binder_.is_lenient())
        in_.fail("parentheses around the first comparison,");
      deepen();
      left = made_of(found->op, std::move(left), binary(found->level + 1));
      left.sign = found->sign;
      left.is_lenient = binder_.is_lenient();
      if (found->op == Op::call) left.function = find_function("concat");
      left = simplified(std::move(left));
    }
    depth_ = outer;
    return left;
  }

  Expression typed() {
    Expression result = unary();
    while (in_.take("=>")) {
      deepen();
      result = call(made_of(Op::call, std::move(result)));
    }
    for (const auto& [word, op] : Keywords<Op, 4>{{{"cast", Op::cast},
                                                   {"castable", Op::castable},
                                                   {"treat", Op::treat},
                                                   {"instance", Op::instance_of}}}) {
      if (!in_.take(word)) continue;
      in_.expect(op == Op::instance_of ? "of" : "as");
      result = made_of(op, std::move(result));
      read_type(result);
    }
    return result;
  }

  void read_type(Expression& result) {
    const bool is_cast = result.op >= Op::castable;
    if (is_cast || !in_.sees_after_name("(")) {
      result.type = binder_.known_type(in_.take_name());
    } else if (has_word("item empty-sequence", in_.name())) {
      result.sign = in_.take_name() == "item" ? ' ' : '0';
      in_.expect("(");
      in_.expect(")");
    } else {
      result.test = kind_test();
    }
    for (const auto mark : words(is_cast ? "?" : "? * +")) {
      if (result.sign == ' ' && in_.take(mark)) result.sign = mark.front();
    }
  }

  Expression unary() {
    const bool is_negative = in_.take("-");
    if (is_negative || in_.take("+")) {
      deepen();
      Expression result = made_of(Op::sign, unary());
      result.sign = is_negative ? '-' : '+';
      return result;
    }
    Expression result = path();
    while (!in_.sees("!=") && in_.take("!")) {
      deepen();
      result = made_of(Op::map, std::move(result), path());
    }
    return result;
  }

  bool sees_step() const {
    return !in_.name().empty() || in_.sees_number() || in_.sees("@") || in_.sees(".") ||
           in_.sees("(") || in_.sees("$") || in_.sees("'") || in_.sees("\"");
  }

  Expression path() {
    Expression result = in_.sees("/") ? Expression{Op::root} : step();
    while (in_.sees("/")) {
      deepen();
      const bool is_deep = in_.take("//");
      if (!is_deep && in_.take("/") && result.op == Op::root && !sees_step()) break;
      result = joined_path(std::move(result), step(), is_deep);
    }
    return result;
  }

  Expression predicate() { return as_predicate(enclosed("[", "]")); }

  bool sees_kind_test() const {
    return in_.sees_after_name("(") && (in_.name() == "node" || value_of(node_kinds, in_.name()));
  }

  Expression step() {
    const bool is_step = in_.sees("..") || in_.sees("@") ||
                         (!in_.name().empty() && (!in_.sees_after_name("(") || sees_kind_test()));
    Expression result = is_step ? axis_step() : primary();
    while (in_.sees("[")) {
      deepen();
      is_step ? result.operands.push_back(predicate())
              : void(result = made_of(Op::filter, std::move(result), predicate()));
    }
    return result;
  }

  Expression axis_step() {
    if (in_.take("..")) return {.op = Op::step, .axis = Axis::parent, .test = NodeTest{}};
    Expression result{Op::step};
    const bool names_axis = in_.sees_after_name("::");
    if (names_axis) {
      if (!value_of(axes, in_.name())) in_.fail("an axis");
      result.axis = value_of(axes, in_.take_name()).value_or(Axis::self);
      in_.expect("::");
    } else if (in_.take("@")) {
      result.axis = Axis::attribute;
    }
    if (result.axis == Axis::binding) binder_.need_namespace_nodes();
    result.test = sees_kind_test() ? kind_test() : name_test(principal_kind(result.axis));
    if (!names_axis && result.test->kind == Node::Kind::attribute) result.axis = Axis::attribute;
    return result;
  }

  NodeTest name_test(Node::Kind kind) {
    const std::string_view name = in_.take_name();
    NodeTest test{kind};
    if (name.starts_with("*:")) test.local = name.substr(2);
    if (name.starts_with('*')) return test;
    const auto [uri, local] = binder_.resolved(name, "");
    test.ns = uri;
    if (local != "*") test.local = local;
    return test;
  }

  NodeTest kind_test() {
    NodeTest test{value_of(node_kinds, in_.take_name())};
    in_.expect("(");
    if (test.kind == Node::Kind::instruction && !in_.sees(")"))
      test.local = in_.name().empty() && (in_.sees("'") || in_.sees("\""))
                       ? in_.take_string()
                       : std::string(in_.take_name());
    if ((test.kind == Node::Kind::element || test.kind == Node::Kind::attribute) && !in_.sees(")"))
      test = name_test(*test.kind);
    if (test.kind == Node::Kind::document && in_.name() == "element") {
      test = kind_test();
      test.kind = Node::Kind::document;
    }
    if (in_.sees(",")) throw Error("tests of schema types are not supported");
    in_.expect(")");
    return test;
  }

  Expression primary() {
    if (in_.sees_number()) return {.op = Op::literal, .literal = in_.take_number()};
    if (in_.sees("'") || in_.sees("\""))
      return {.op = Op::literal, .literal = text_item(in_.take_string())};
    if (in_.take(".")) return {Op::focus};
    if (in_.take("$")) return binder_.variable(in_.take_name());
    if (in_.sees("(")) return enclosed("(", ")");
    if (in_.name().empty()) in_.fail("an expression");
    return call({Op::call});
  }

  Expression call(Expression result) {
    const std::string_view name = in_.take_name();
    if (name == "function") throw Error("inline functions are not supported");
    in_.expect("(");
    for (bool goes_on = !in_.sees(")"); goes_on; goes_on = in_.take(","))
      result.operands.push_back(single());
    in_.expect(")");
    return binder_.call(std::move(result), name);
  }

  Scanner in_;
  Binder binder_;
  std::size_t depth_ = 0;
};

}  // namespace

Expression parse(std::string_view text, Scope scope) {
  return Parser(text, std::move(scope)).whole();
}

}  // namespace oddsmith::xpath
