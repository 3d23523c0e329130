#include "schema/xpath/syntax/type_parser.hpp"

#include "core/base/string_table.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::xpath {
namespace {

constexpr StringTable<XdmNode::Kind, 9> node_kinds{
    {{"document-node", XdmNode::Kind::document},
     {"element", XdmNode::Kind::element},
     {"schema-element", XdmNode::Kind::element},
     {"attribute", XdmNode::Kind::attribute},
     {"schema-attribute", XdmNode::Kind::attribute},
     {"text", XdmNode::Kind::text},
     {"comment", XdmNode::Kind::comment},
     {"processing-instruction", XdmNode::Kind::instruction},
     {"namespace-node", XdmNode::Kind::namespace_node}}};

constexpr StringTable<Occurrence, 3> occurrence_indicators{{{"?", Occurrence::zero_or_one},
                                                            {"*", Occurrence::zero_or_more},
                                                            {"+", Occurrence::one_or_more}}};

}  // namespace

SequenceType TypeParser::sequence_type() {
  if (in_.accept_before("empty-sequence", "(")) {
    in_.expect(")");
    return {AnyItem{}, Occurrence::zero};
  }
  ItemType type = item_type();
  for (const auto& [indicator, occurrence] : occurrence_indicators) {
    if (in_.accept(indicator)) return {std::move(type), occurrence};
  }
  return {std::move(type), Occurrence::exactly_one};
}

SequenceType TypeParser::type_declaration() {
  return in_.accept("as") ? sequence_type() : SequenceType{};
}

SingleType TypeParser::single_type() {
  SingleType type = names_.resolve_target_type(in_.take_qname());
  type.allows_empty = in_.accept("?");
  return type;
}

ItemType TypeParser::item_type() {
  if (++depth_ > limits::expression_depth) throw Error("the expression is nested too deep");
  if (peek_is_kind_test()) return kind_test();
  if (in_.accept_before("map", "(")) return map_test();
  if (in_.accept_before("array", "(")) return array_test();
  if (in_.accept_before("function", "(")) return function_test();
  ItemType type = AnyItem{};
  if (in_.accept("(")) {
    type = item_type();
  } else if (!in_.accept_before("item", "(")) {
    return AtomicType{names_.resolve_type(in_.take_qname())};
  }
  in_.expect(")");
  return type;
}

ItemType TypeParser::map_test() {
  AtomicType key{"anyAtomicType"};
  SequenceType value;
  if (!in_.accept("*")) {
    key.name = names_.resolve_type(in_.take_qname());
    in_.expect(",");
    value = sequence_type();
  }
  in_.expect(")");
  return MapType{key, std::make_shared<const SequenceType>(std::move(value))};
}

ItemType TypeParser::array_test() {
  SequenceType member = in_.accept("*") ? SequenceType{} : sequence_type();
  in_.expect(")");
  return ArrayType{std::make_shared<const SequenceType>(std::move(member))};
}

ItemType TypeParser::function_test() {
  if (in_.accept("*")) {
    in_.expect(")");
    return FunctionType{};
  }
  Signature signature;
  for (bool goes_on = !in_.peek_is(")"); goes_on; goes_on = in_.accept(","))
    signature.parameters.push_back(sequence_type());
  in_.expect(")");
  in_.expect("as");
  signature.result = sequence_type();
  return FunctionType{std::make_shared<const Signature>(std::move(signature))};
}

bool TypeParser::peek_is_kind_test() const {
  return in_.peek_after_name_is("(") && (in_.name() == "node" || lookup(node_kinds, in_.name()));
}

NodeTest TypeParser::name_test(XdmNode::Kind kind) {
  const std::string_view name = in_.take_name();
  NodeTest test{kind};
  if (name.starts_with("*:")) test.local = name.substr(2);
  if (name.starts_with('*')) return test;
  const QName resolved = kind == XdmNode::Kind::element ? names_.resolve_element_name(name)
                                                        : names_.resolve_name(name);
  test.ns = resolved.ns;
  if (resolved.local != "*") test.local = resolved.local;
  return test;
}

NodeTest TypeParser::kind_test() {
  const std::string_view keyword = in_.take_name();
  NodeTest test{lookup(node_kinds, keyword)};
  in_.expect("(");
  if (keyword.starts_with("schema-")) {
    names_.defer_error(fmt::format("{}({}) is not supported, since nodes have no schema types",
                                   keyword, in_.take_qname()));
  } else if (test.kind == XdmNode::Kind::instruction && !in_.peek_is(")")) {
    test.local = instruction_target();
  } else if (is_one_of("element attribute", keyword) && !in_.peek_is(")")) {
    test = element_or_attribute_test(test.kind.value_or(XdmNode::Kind::element));
  } else if (keyword == "document-node" && is_one_of("element schema-element", in_.name())) {
    test = kind_test();
    test.kind = XdmNode::Kind::document;
    test.tests_document_element = true;
  }
  in_.expect(")");
  return test;
}

NodeTest TypeParser::element_or_attribute_test(XdmNode::Kind kind) {
  if (in_.name() != "*") Scanner(in_).take_qname();
  NodeTest test = name_test(kind);
  if (!in_.accept(",")) return test;
  const std::string_view written = in_.take_qname();
  const QName type = names_.resolve_element_name(written);
  if (type.ns != ns::xsd || !is_one_of("anyType anySimpleType untyped", type.local))
    names_.resolve_type(written);
  const bool is_element = kind == XdmNode::Kind::element;
  test.needs_schema_type = !is_one_of(
      is_element ? "anyType untyped" : "anyType anySimpleType anyAtomicType untypedAtomic",
      type.local);
  if (is_element) in_.accept("?");
  return test;
}

std::string TypeParser::instruction_target() {
  if (!in_.peek_is_string()) return std::string(in_.take_ncname());
  std::string target = normalize_space(in_.take_string());
  if (!xml::is_ncname(target))
    names_.defer_error(fmt::format("'{}' cannot be the target of an instruction", target));
  return target;
}

}  // namespace oddsmith::xpath
