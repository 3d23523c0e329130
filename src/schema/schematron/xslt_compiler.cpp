#include "schema/schematron/xslt_compiler.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/optimizer/optimizer.hpp"
#include "schema/xpath/syntax/closures.hpp"

namespace oddsmith::schematron {
namespace {

namespace expr = xpath::expr;
using xpath::make;
using xpath::Operand;
using NodeKind = xpath::XdmNode::Kind;
using Output = XsltCompiler::Output;

/// White space between instructions is left out, as XSLT says. In a message it parts the words. The
/// element that such a child belongs to compiles xsl:param and xsl:sort.
std::vector<const xml::Node*> significant_children(const xml::Node& parent, Output output) {
  const bool keeps_space = output == Output::text || parent.inherited("xml:space") == "preserve";
  std::vector<const xml::Node*> all;
  for (const xml::Node& each : parent.children()) {
    const bool is_text = each.kind == xml::Node::Kind::text;
    if (is_text ? keeps_space || !trim(each.text).empty()
                : each.is_element() && !each.is_in(ns::quick_fix) && !each.is(ns::xslt, "param") &&
                      !each.is(ns::xslt, "sort") && !each.is(ns::xslt, "fallback"))
      all.push_back(&each);
  }
  return all;
}

Output output_for(const xpath::SequenceType& type) {
  return std::holds_alternative<xpath::AtomicType>(type.item_type) ? Output::values : Output::nodes;
}

Operand empty_sequence() { return make(expr::Comma{}); }

Operand integer_literal(int value) { return make(expr::Literal{xpath::integer_item(value)}); }

Operand name_literal(const xml::Name& name) {
  return make(expr::Literal{xpath::qname_item(xpath::QName::parse(name.qualified, name.ns))});
}

bool expands_text(const xml::Node& parent) {
  for (const xml::Node* each = &parent; each != nullptr; each = each->parent) {
    if (each->is_in(ns::xslt) && each->attribute("expand-text"))
      return is_one_of("yes true 1", each->trimmed_attribute("expand-text"));
  }
  return false;
}

}  // namespace

Operand XsltCompiler::variable_value(const xml::Node& element) try {
  const xpath::SequenceType type = expressions_.declared_type(element);
  const char* attribute = is_schematron(element) ? "value" : "select";
  Operand value;
  if (element.attribute(attribute)) {
    value = expressions_.compile(element, attribute);
  } else if (element.attribute("as")) {
    value = content(element, output_for(type));
  } else if (significant_children(element, Output::nodes).empty()) {
    value = xpath::make_string("");
  } else {
    value =
        make(expr::NodeConstructor{NodeKind::document, nullptr, content(element, Output::nodes)});
  }
  return make_conversion(std::move(value), type,
                         fmt::format("${}", element.trimmed_attribute("name")));
} catch (const xpath::Error& error) {
  return expressions_.add_unsupported(element.value_location("as"), error);
}

Operand XsltCompiler::content(const xml::Node& parent, Output output) {
  const ExpressionCompiler::InnerScope scope(expressions_);
  return sequence(significant_children(parent, output), output);
}

MessageTemplate XsltCompiler::message(const xml::Node& parent) {
  const ExpressionCompiler::InnerScope scope(expressions_);
  const std::vector<const xml::Node*> children = significant_children(parent, Output::text);
  MessageTemplate parts;
  for (Nodes rest = children; !rest.empty();) {
    const std::size_t count = rest.front()->is(ns::xslt, "variable") ? rest.size() : 1;
    parts.push_back(optimize(sequence(rest.first(count), Output::text), expressions_.program()));
    rest = rest.subspan(count);
  }
  return parts;
}

/// A variable is in scope for all that follows it.
Operand XsltCompiler::sequence(Nodes nodes, Output output) {
  if (nodes.empty()) return empty_sequence();
  if (depth_ >= limits::element_depth)
    return expressions_.add_unsupported(nodes.front()->location(),
                                        "the instructions and variables are nested too deep");
  ++depth_;
  xpath::Operands parts;
  for (; !nodes.empty() && !nodes.front()->is(ns::xslt, "variable"); nodes = nodes.subspan(1))
    parts.push_back(child(*nodes.front(), output));
  if (!nodes.empty()) {
    xpath::Binding binding{.value = variable_value(*nodes.front())};
    binding.slot = expressions_.declare(*nodes.front());
    binding.body = sequence(nodes.subspan(1), output);
    parts.push_back(make(expr::Let{std::move(binding)}));
  }
  --depth_;
  return parts.size() == 1 ? parts.front() : make(expr::Comma{std::move(parts)});
}

Operand XsltCompiler::child(const xml::Node& node, Output output) {
  if (!node.is_element()) {
    const xml::Node& parent = *node.parent;
    return text(parent,
                expands_text(parent) ? expressions_.compile_template(parent, "", node.text)
                                     : xpath::make_string(std::string(node.text)),
                output);
  }
  if (node.is_in(ns::xslt)) return instruction(node, output);
  if (!is_schematron(node) && output != Output::text) return literal_element(node);
  // A message may have a value-of that lacks its prefix, which can mean nothing else.
  if (node.local() == "value-of") return text(node, simple_content(node), output);
  if (is_schematron(node) && node.local() == "name")
    return text(node, name_in_message(node), output);
  return content(node, output);
}

Operand XsltCompiler::instruction(const xml::Node& element, Output output) {
  const std::string_view name = element.local();
  if (is_one_of("sequence copy-of", name))
    return output == Output::text ? simple_content(element) : select_or_content(element, output);
  if (name == "value-of") return text(element, simple_content(element), output);
  if (name == "text")
    return text(element,
                expressions_.call(element, "string-join", {content(element, Output::text)}),
                output);
  if (name == "if")
    return make(expr::If{expressions_.compile(element, "test"), content(element, output),
                         empty_sequence()});
  if (name == "choose") return choose(element, output);
  if (name == "for-each") return for_each(element, output);
  if (name == "perform-sort") return sorted(element, select_or_content(element, output));
  if (name == "analyze-string") return analyze_string(element, output);
  if (name == "element") return computed_node(element, NodeKind::element);
  if (name == "attribute") return computed_node(element, NodeKind::attribute);
  if (name == "map")
    return expressions_.call(element, "map:merge", {content(element, Output::nodes)});
  if (name == "map-entry")
    return expressions_.call(
        element, "map:entry",
        {expressions_.compile(element, "key"), select_or_content(element, Output::nodes)});
  if (name != "message")
    return expressions_.add_unsupported(
        element.location(), fmt::format("<{}> is not supported", element.name->qualified));
  if (!is_one_of("yes true 1", element.trimmed_attribute("terminate"))) return empty_sequence();
  return expressions_.call(element, "error", {empty_sequence(), simple_content(element)});
}

Operand XsltCompiler::select_or_content(const xml::Node& element, Output output) {
  const bool needs_select = is_schematron(element) || element.local() == "copy-of";
  return needs_select || element.attribute("select") ? expressions_.compile(element, "select")
                                                     : content(element, output);
}

/// The value is one string.
Operand XsltCompiler::text(const xml::Node& element, Operand value, Output output) {
  if (output == Output::text) return value;
  if (output == Output::nodes)
    return make(expr::NodeConstructor{NodeKind::text, nullptr, std::move(value)});
  return make(
      expr::Cast{std::move(value),
                 {.name = "untypedAtomic", .environment = expressions_.environment_at(element)}});
}

/// Makes the string of a value-of or an attribute. XSLT 1.0 takes only the first item.
Operand XsltCompiler::simple_content(const xml::Node& element) {
  Operand items = select_or_content(element, Output::values);
  const bool has_select = element.attribute("select").has_value();
  if (has_select && element.local() == "value-of" &&
      expressions_.environment_at(element)->xpath1_compat)
    items = expressions_.call(element, "head", {std::move(items)});
  Operand separator = xpath::make_string(has_select ? " " : "");
  if (element.attribute("separator")) separator = attribute_template(element, "separator");
  return expressions_.call(element, "string-join", {std::move(items), std::move(separator)});
}

/// The standard wants a path that gives the name as a string, and so the value of an attribute
/// counts. Older processors take the name of the element that a path leads to, and schemas rely on
/// that too.
Operand XsltCompiler::name_in_message(const xml::Node& element) {
  const Operand item = make(expr::ContextItem{});
  Operand name = expressions_.call(element, "name", {item});
  if (!element.attribute("path")) return name;
  const Operand is_element = make(
      expr::InstanceOf{item, {xpath::NodeTest{NodeKind::element}, xpath::Occurrence::exactly_one}});
  const Operand names = make(expr::SimpleMap{expressions_.compile(element, "path"),
                                             make(expr::If{is_element, name, item})});
  return expressions_.call(element, "string-join", {names, xpath::make_string(" ")});
}

Operand XsltCompiler::attribute_template(const xml::Node& element, std::string_view attribute) {
  return expressions_.compile_template(element, attribute,
                                       expressions_.text_of(element, attribute));
}

Operand XsltCompiler::literal_element(const xml::Node& element) {
  xpath::Operands parts;
  for (const xml::Attribute& each : element.attributes) {
    if (each.name->ns == ns::xslt) continue;
    parts.push_back(make(expr::NodeConstructor{NodeKind::attribute, name_literal(*each.name),
                                               attribute_template(element, each.name->qualified)}));
  }
  parts.push_back(content(element, Output::nodes));
  return make(expr::NodeConstructor{NodeKind::element, name_literal(*element.name),
                                    make(expr::Comma{std::move(parts)})});
}

Operand XsltCompiler::computed_node(const xml::Node& element, NodeKind kind) {
  Operand name = attribute_template(element, "name");
  if (element.attribute("namespace")) {
    name = expressions_.call(element, "QName", {attribute_template(element, "namespace"), name});
  } else {
    xpath::Environment environment = *expressions_.environment_at(element);
    environment.namespaces[""] =
        kind == NodeKind::element ? element.namespace_of("").value_or("") : "";
    name = make(expr::Cast{
        name,
        {.name = "QName", .environment = std::make_shared<const xpath::Environment>(environment)}});
  }
  return make(expr::NodeConstructor{
      kind, name,
      kind == NodeKind::element ? content(element, Output::nodes) : simple_content(element)});
}

Operand XsltCompiler::choose(const xml::Node& element, Output output) {
  std::vector<const xml::Node*> branches = significant_children(element, Output::nodes);
  if (depth_ + branches.size() > limits::expression_depth)
    return expressions_.add_unsupported(element.location(), "it has too many branches");
  const std::size_t outer_depth = std::exchange(depth_, depth_ + branches.size() / 2);
  Operand result = empty_sequence();
  for (; !branches.empty(); branches.pop_back()) {
    const xml::Node& branch = *branches.back();
    if (branch.is(ns::xslt, "otherwise")) {
      result = content(branch, output);
    } else if (branch.is(ns::xslt, "when")) {
      result =
          make(expr::If{expressions_.compile(branch, "test"), content(branch, output), result});
    } else {
      result = expressions_.add_unsupported(branch.location(),
                                            "xsl:choose can hold only xsl:when and xsl:otherwise");
    }
  }
  depth_ = outer_depth;
  return result;
}

Operand XsltCompiler::at_each_item(const std::function<Operand()>& compile) {
  const ExpressionCompiler::InnerScope scope(expressions_);
  const xpath::Slot current = expressions_.scope.current = expressions_.new_slot();
  Operand body = compile();
  if (!free_variables(*body).contains(current)) return body;
  return make(expr::Let{{current, make(expr::ContextItem{}), std::move(body)}});
}

Operand XsltCompiler::for_each(const xml::Node& element, Output output) {
  return make(expr::SimpleMap{sorted(element, expressions_.compile(element, "select")),
                              at_each_item([&] { return content(element, output); })});
}

Operand XsltCompiler::sorted(const xml::Node& element, const Operand& items) {
  expr::Sort sort{items};
  for (const xml::Node& each : element.elements()) {
    if (!each.is(ns::xslt, "sort")) continue;
    const std::string_view order = trim(each.attribute("order").value_or("ascending"));
    if (each.attribute("lang") || each.attribute("collation") || each.attribute("case-order") ||
        !is_one_of("ascending descending", order))
      return expressions_.add_unsupported(
          each.location(), "an xsl:sort by a language, or in a computed order, is not supported");
    Operand key = at_each_item([&] {
      return each.attribute("select") ? expressions_.compile(each, "select")
                                      : make(expr::ContextItem{});
    });
    if (const std::string_view type = each.trimmed_attribute("data-type"); !type.empty())
      key = expressions_.call(each, type == "number" ? "number" : "string", {key});
    sort.keys.push_back({std::move(key), order == "descending"});
  }
  return sort.keys.empty() ? items : make(std::move(sort));
}

/// This is `$pieces?1 ! (let $groups := $pieces[position]?2 return if ($groups) then A else B)`.
Operand XsltCompiler::analyze_string(const xml::Node& element, Output output) {
  const Operand split = expressions_.call(
      element, xpath::split_at_matches,
      {expressions_.compile(element, "select"), attribute_template(element, "regex"),
       attribute_template(element, "flags")});
  const ExpressionCompiler::InnerScope scope(expressions_);
  const xpath::Slot pieces = expressions_.new_slot();
  const xpath::Slot groups = expressions_.new_slot();
  expressions_.scope.regex_groups = groups;
  const auto branch = [&](std::string_view name) {
    const xml::Node* found = element.child(ns::xslt, name);
    return found == nullptr ? empty_sequence() : content(*found, output);
  };
  const Operand choice = at_each_item([&] {
    return make(expr::If{expressions_.call(element, "exists", {make(expr::VariableRef{groups})}),
                         branch("matching-substring"), branch("non-matching-substring")});
  });
  const Operand all = make(expr::VariableRef{pieces});
  const Operand piece =
      expressions_.call(element, "subsequence",
                        {all, expressions_.call(element, "position", {}), integer_literal(1)});
  const Operand body =
      make(expr::Let{{groups, make(expr::MemberLookup{piece, integer_literal(2)}), choice}});
  const Operand texts = make(expr::MemberLookup{all, integer_literal(1)});
  return make(expr::Let{{pieces, split, make(expr::SimpleMap{texts, body})}, true});
}

/// Of two functions with the same name and arity, the later one counts, as it does after an import.
void XsltCompiler::declare_function(const xml::Node& element) try {
  xpath::UserFunction function{expressions_.declared_name(element)};
  if (function.name.ns.empty()) throw xpath::Error("the name of an xsl:function needs a prefix");
  xpath::Signature signature{.result = expressions_.declared_type(element)};
  for (const xml::Node& each : element.elements()) {
    if (!each.is(ns::xslt, "param")) continue;
    signature.parameters.push_back(expressions_.declared_type(each));
    function.parameters.push_back(expressions_.new_slot());
  }
  function.signature = std::make_shared<const xpath::Signature>(std::move(signature));
  functions_.emplace_back(&element,
                          &expressions_.program().functions.emplace_front(std::move(function)));
} catch (const xpath::Error& error) {
  expressions_.add_unsupported(element.location(), error);
}

void XsltCompiler::compile_function(const xml::Node& element, xpath::UserFunction& function) {
  const ExpressionCompiler::InnerScope scope(expressions_);
  expressions_.scope.current = expressions_.new_slot();
  std::vector<xpath::Slot> parameters;
  for (const xml::Node& each : element.elements()) {
    if (each.is(ns::xslt, "param")) parameters.push_back(expressions_.declare(each));
  }
  function.parameters = parameters;
  xpath::Signature signature = *function.signature;
  Operand body = mark_tail_calls(content(element, output_for(signature.result)), function);
  if (function.has_tail_calls) signature.result = {};
  body = with_conversions(body, parameters, signature, function.name.to_string() + "()");
  const std::set<xpath::Slot> used = free_variables(*body);
  function.uses_variables = std::any_of(
      used.begin(), used.end(), [&](xpath::Slot each) { return !contains(parameters, each); });
  function.body = optimize(body, expressions_.program());
}

void XsltCompiler::compile_called_functions() {
  for (bool has_compiled = true; std::exchange(has_compiled, false);) {
    for (const auto& [element, function] : functions_) {
      if (!function->is_called || function->body) continue;
      compile_function(*element, *function);
      has_compiled = true;
    }
  }
}

}  // namespace oddsmith::schematron
