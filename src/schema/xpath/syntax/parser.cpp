#include "schema/xpath/syntax/parser.hpp"

#include "core/base/string_table.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/syntax/closures.hpp"
#include "schema/xpath/syntax/type_parser.hpp"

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

/// No function can be called by one of these names without a prefix.
constexpr std::string_view reserved_function_names =
    "array attribute comment document-node element empty-sequence function if item map "
    "namespace-node node processing-instruction schema-attribute schema-element switch text "
    "typeswitch";

XdmNode::Kind principal_kind(Axis axis) {
  if (axis == Axis::namespace_node) return XdmNode::Kind::namespace_node;
  return axis == Axis::attribute ? XdmNode::Kind::attribute : XdmNode::Kind::element;
}

/// This is what the node of a binary operator is made from.
struct Sides {
  Operand left;
  Operand right;
  const std::shared_ptr<const Environment>& environment;
};

template <class Node, auto op>
Operand make_binary(Sides sides) {
  Node node{op, std::move(sides.left), std::move(sides.right)};
  if constexpr (requires { node.xpath1_compat; })
    node.xpath1_compat = sides.environment->xpath1_compat;
  return make(std::move(node));
}

Operand make_range(Sides sides) {
  return make(expr::Range{std::move(sides.left), std::move(sides.right)});
}

Operand make_concatenation(Sides sides) {
  return make(expr::FunctionCall{&library_function("concat"),
                                 {std::move(sides.left), std::move(sides.right)},
                                 sides.environment});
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
  Operand (*make)(Sides);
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
  Parser(Scanner& in, NameResolver& names) : in_(in), names_(names), types_(in, names) {}

  Operand list() {
    Operand first = single();
    if (!in_.peek_is(",")) return first;
    expr::Comma all{{std::move(first)}};
    while (in_.accept(",")) all.members.push_back(single());
    return make(std::move(all));
  }

 private:
  /// Each link of a chain nests the tree deeper too.
  void check_depth() {
    if (++depth_ > limits::expression_depth) throw Error("the expression is nested too deep");
  }

  Operand single() {
    const std::size_t outer = depth_;
    check_depth();
    Operand result = keyword_or_binary();
    depth_ = outer;
    return result;
  }

  Operand keyword_or_binary() {
    if (in_.peek_after_name_is("$") && is_one_of("for let some every", in_.name()))
      return binding(in_.take_name());
    if (in_.accept_before("if", "(")) return condition();
    return binary(Precedence::none);
  }

  /// Several variables after one keyword become expressions inside one another.
  Operand binding(std::string_view keyword) {
    check_depth();
    in_.expect("$");
    const std::string_view name = in_.take_qname();
    in_.expect(keyword == "let" ? ":=" : "in");
    Binding bound{.value = single()};
    bound.slot = names_.open_variable(name);
    if (in_.accept(",")) {
      bound.body = binding(keyword);
    } else {
      in_.expect(is_one_of("some every", keyword) ? "satisfies" : "return");
      bound.body = single();
    }
    names_.close_variable();
    if (keyword == "for") return make(expr::For{std::move(bound)});
    if (keyword == "let") return make(expr::Let{std::move(bound)});
    return make(expr::Quantified{keyword == "some" ? Quantifier::some : Quantifier::every,
                                 std::move(bound)});
  }

  Operand condition() {
    expr::If result{list()};
    in_.expect(")");
    in_.expect("then");
    result.then_branch = single();
    in_.expect("else");
    result.else_branch = single();
    return make(std::move(result));
  }

  /// Reads what follows an opening bracket, which may be nothing.
  Operand list_up_to(std::string_view close) {
    Operand inner = in_.peek_is(close) ? make(expr::Comma{}) : list();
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

  Operand binary(Precedence outer) {
    const std::size_t outer_depth = depth_;
    Operand left = typed();
    Precedence last = Precedence::none;
    while (const Operator* found = take_operator(outer)) {
      const bool can_chain = last != Precedence::comparison && last != Precedence::range;
      if (found->precedence == last && !can_chain && !names_.xpath1_compat())
        in_.fail("parentheses around the first comparison,");
      check_depth();
      last = found->precedence;
      left = found->make({std::move(left), binary(last), names_.scope().environment});
    }
    depth_ = outer_depth;
    return left;
  }

  bool accept_keywords(std::string_view first, std::string_view second) {
    if (!in_.accept(first)) return false;
    in_.expect(second);
    return true;
  }

  Operand typed() {
    Operand result = unary();
    while (in_.accept("=>")) {
      check_depth();
      if (in_.peek_is("$") || in_.peek_is("(")) {
        result = dynamic_call({primary(), std::move(result)});
      } else {
        result = static_call({std::move(result)});
      }
    }
    if (accept_keywords("cast", "as"))
      result = make(expr::Cast{std::move(result), types_.single_type()});
    if (accept_keywords("castable", "as"))
      result = make(expr::Castable{std::move(result), types_.single_type()});
    if (accept_keywords("treat", "as"))
      result = make(expr::Treat{std::move(result), types_.sequence_type()});
    if (accept_keywords("instance", "of"))
      result = make(expr::InstanceOf{std::move(result), types_.sequence_type()});
    return result;
  }

  Operand unary() {
    const bool is_negative = in_.accept("-");
    if (is_negative || in_.accept("+")) {
      check_depth();
      return make(expr::Unary{is_negative ? UnaryOp::minus : UnaryOp::plus, unary()});
    }
    Operand result = path();
    while (!in_.peek_is("!=") && in_.accept("!")) {
      check_depth();
      result = make(expr::SimpleMap{std::move(result), path()});
    }
    return result;
  }

  bool peek_is_step() const {
    return !in_.name().empty() || in_.peek_is_number() || in_.peek_is_string() ||
           in_.peek_is("@") || in_.peek_is(".") || in_.peek_is("(") || in_.peek_is("$") ||
           in_.peek_is("[") || in_.peek_is("?");
  }

  Operand path() {
    if (Scanner ahead = in_; ahead.accept("/") && !in_.peek_is("//")) {
      in_ = ahead;
      if (!peek_is_step()) return make(expr::Root{});
      return further_steps(make(expr::Path{make(expr::Root{}), step()}));
    }
    return further_steps(in_.peek_is("//") ? make(expr::Root{}) : step());
  }

  Operand further_steps(Operand result) {
    while (in_.peek_is("/")) {
      check_depth();
      if (in_.accept("//")) {
        result =
            make(expr::Path{std::move(result), make(expr::AxisStep{Axis::descendant_or_self})});
      } else {
        in_.expect("/");
      }
      result = make(expr::Path{std::move(result), step()});
    }
    return result;
  }

  std::vector<Predicate> predicates() {
    std::vector<Predicate> all;
    while (in_.accept("[")) {
      check_depth();
      all.push_back({list()});
      in_.expect("]");
    }
    return all;
  }

  bool peek_is_axis_step() const {
    if (in_.name().empty()) return in_.peek_is("..") || in_.peek_is("@");
    if (in_.peek_after_name_is("(")) return types_.peek_is_kind_test();
    return !in_.peek_after_name_is("#") &&
           !(in_.peek_after_name_is("{") && is_one_of("map array", in_.name()));
  }

  Operand step() {
    if (!peek_is_axis_step()) return postfix();
    expr::AxisStep result = axis_step();
    result.predicates = predicates();
    return make(std::move(result));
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
    result.test = types_.peek_is_kind_test() ? types_.kind_test()
                                             : types_.name_test(principal_kind(result.axis));
    if (!names_axis && result.test.kind == XdmNode::Kind::attribute) result.axis = Axis::attribute;
    if (!names_axis && result.test.kind == XdmNode::Kind::namespace_node)
      result.axis = Axis::namespace_node;
    if (result.axis == Axis::namespace_node) names_.need_namespace_nodes();
    return result;
  }

  Operand postfix() {
    for (Operand result = primary();; check_depth()) {
      if (in_.peek_is("[")) {
        result = make(expr::Filter{std::move(result), predicates()});
      } else if (in_.peek_is("(")) {
        result = dynamic_call({std::move(result)});
      } else if (in_.accept("?")) {
        result = make(expr::MemberLookup{std::move(result), key_specifier()});
      } else {
        return result;
      }
    }
  }

  Operand key_specifier() {
    if (in_.accept("*")) return nullptr;
    if (in_.accept("(")) return list_up_to(")");
    if (in_.peek_is_number()) return make(expr::Literal{integer_item(integer_literal())});
    return make_string(std::string(in_.take_ncname()));
  }

  Integer integer_literal() {
    if (!in_.peek_is_number() || Scanner(in_).take_number(false).type() != Type::integer)
      in_.fail("an integer");
    return in_.take_number(false).get<Integer>();
  }

  Operand primary() {
    if (in_.peek_is_number()) return make(expr::Literal{in_.take_number(names_.xpath1_compat())});
    if (in_.peek_is_string())
      return make(expr::Literal{text_item(in_.take_string()), names_.scope().is_spelled_out});
    if (in_.accept(".")) return make(expr::ContextItem{});
    if (in_.accept("$")) return names_.variable(in_.take_qname());
    if (in_.accept("(")) return list_up_to(")");
    if (in_.accept("?"))
      return make(expr::MemberLookup{make(expr::ContextItem{}), key_specifier()});
    if (in_.accept("[")) return square_array();
    if (in_.accept_before("array", "{"))
      return make(expr::ArrayConstructor{{list_up_to("}")}, true});
    if (in_.accept_before("map", "{")) return map_constructor();
    if (in_.accept_before("function", "(")) return inline_function();
    if (in_.name().empty()) in_.fail("an expression");
    if (!in_.peek_after_name_is("#")) return static_call({});
    const std::string_view name = function_name();
    in_.expect("#");
    return names_.function_reference(name, integer_literal());
  }

  Operand square_array() {
    expr::ArrayConstructor array;
    for (bool goes_on = !in_.peek_is("]"); goes_on; goes_on = in_.accept(","))
      array.members.push_back(single());
    in_.expect("]");
    return make(std::move(array));
  }

  Operand map_constructor() {
    expr::MapConstructor map;
    for (bool goes_on = !in_.peek_is("}"); goes_on; goes_on = in_.accept(",")) {
      map.keys_and_values.push_back(single());
      in_.expect(":");
      map.keys_and_values.push_back(single());
    }
    in_.expect("}");
    return make(std::move(map));
  }

  Operand inline_function() {
    expr::InlineFunction function;
    Signature signature;
    std::set<std::string> names;
    for (bool goes_on = !in_.peek_is(")"); goes_on; goes_on = in_.accept(",")) {
      check_depth();
      in_.expect("$");
      const std::string_view name = in_.take_qname();
      if (!names.insert(names_.resolve_name(name).to_expanded_string()).second)
        names_.defer_error(fmt::format("a function has two parameters '${}'", name));
      function.parameters.push_back(names_.open_variable(name));
      signature.parameters.push_back(types_.type_declaration());
    }
    in_.expect(")");
    signature.result = types_.type_declaration();
    in_.expect("{");
    function.body = with_conversions(list_up_to("}"), function.parameters, signature, "a function");
    for (std::size_t i = 0; i < function.parameters.size(); ++i) names_.close_variable();
    function.signature = std::make_shared<const Signature>(std::move(signature));
    return make_closure(std::move(function));
  }

  std::string_view function_name() {
    if (is_one_of(reserved_function_names, in_.name())) in_.fail("the name of a function");
    return in_.take_qname();
  }

  /// The operands are those that came before the parenthesis.
  Operand argument_list(Operands operands, const std::function<Operand(Operands)>& make_call) {
    in_.expect("(");
    for (bool goes_on = !in_.peek_is(")"); goes_on; goes_on = in_.accept(",")) {
      Scanner ahead = in_;
      const bool is_placeholder = ahead.accept("?") && (ahead.peek_is(",") || ahead.peek_is(")"));
      if (is_placeholder) in_ = ahead;
      operands.push_back(is_placeholder ? nullptr : single());
    }
    in_.expect(")");
    if (!contains(operands, nullptr)) return make_call(std::move(operands));
    for (std::size_t i = 0; i < operands.size(); ++i) check_depth();
    return make_partial_application(std::move(operands), *names_.scope().program, make_call);
  }

  /// After `=>`, the first argument has been read already.
  Operand static_call(Operands arguments) {
    const std::string_view name = function_name();
    return argument_list(std::move(arguments),
                         [&](Operands all) { return names_.call(name, std::move(all)); });
  }

  /// The function comes before its arguments.
  Operand dynamic_call(Operands operands) {
    return argument_list(std::move(operands), [](Operands all) {
      return make(expr::DynamicCall{all.front(), {all.begin() + 1, all.end()}});
    });
  }

  Scanner& in_;
  NameResolver& names_;
  TypeParser types_;
  std::size_t depth_ = 0;
};

void expect_end(const Scanner& in, const NameResolver& names, std::string_view otherwise) {
  if (!in.is_done()) in.fail(otherwise);
  names.finish();
}

}  // namespace

Operand parse(std::string_view text, StaticContext scope) {
  Scanner in(text);
  NameResolver names(std::move(scope));
  Operand result = Parser(in, names).list();
  expect_end(in, names, "an operator");
  return result;
}

SequenceType parse_sequence_type(std::string_view text, StaticContext scope) {
  Scanner in(text);
  NameResolver names(std::move(scope));
  SequenceType result = TypeParser(in, names).sequence_type();
  expect_end(in, names, "the end of the type");
  return result;
}

QName parse_name(std::string_view text, StaticContext scope) {
  Scanner in(text);
  NameResolver names(std::move(scope));
  QName result = names.resolve_name(in.take_qname());
  expect_end(in, names, "the end of the name");
  return result;
}

}  // namespace oddsmith::xpath
