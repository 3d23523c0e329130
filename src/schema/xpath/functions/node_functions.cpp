#include <fmt/core.h>

#include <algorithm>

#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/casts.hpp"

// These are the functions on nodes and their names.
namespace oddsmith::xpath {
namespace {

Sequence name_part(Call& call) {
  const XdmNode* node = call.node(0);
  const xml::Name name = node == nullptr || node->name == nullptr ? xml::Name{} : *node->name;
  if (call.name() == "namespace-uri") return string_result(std::string(name.ns), Type::any_uri);
  if (call.name() == "node-name")
    return name.local.empty() ? Sequence()
                              : singleton(qname_item(QName::parse(name.qualified, name.ns)));
  return string_result(std::string(call.name() == "name" ? name.qualified : name.local));
}

Sequence qname_part(Call& call) {
  const auto item = call.atom(0, Type::qname);
  if (!item) return {};
  const QName& name = item->qname();
  if (call.name() == "namespace-uri-from-QName") return string_result(name.ns, Type::any_uri);
  const std::string& part = call.name() == "local-name-from-QName" ? name.local : name.prefix;
  return part.empty() ? Sequence() : singleton(cast(text_item(part), "NCName"));
}

std::map<std::string_view, std::string_view> namespaces_of_argument(Call& call, std::size_t index) {
  const XdmNode& node = call.required_node(index);
  if (node.kind != XdmNode::Kind::element)
    throw Error(fmt::format("{}() needs an element", call.name()));
  return namespaces_at(node);
}

Sequence qname(const std::string& written, std::string_view uri) {
  if (!is_qname(written) || (contains(written, ':') && uri.empty()))
    throw Error(fmt::format("'{}' is no name in a known namespace", written));
  return singleton(qname_item(QName::parse(written, uri)));
}

Sequence resolve_qname(Call& call) {
  const std::string written = call.text(0);
  if (call.item(0) == nullptr) return {};
  const std::string prefix = QName::parse(written, "").prefix;
  return qname(written, namespaces_of_argument(call, 1)[prefix]);
}

Sequence namespace_for_prefix(Call& call) {
  const std::string prefix = call.text(0);
  const std::string_view uri = namespaces_of_argument(call, 1)[prefix];
  return uri.empty() ? Sequence() : string_result(std::string(uri), Type::any_uri);
}

Sequence prefixes(Call& call) {
  Sequence all;
  for (const auto& each : namespaces_of_argument(call, 0))
    all.push_back(text_item(std::string(each.first)));
  return all;
}

Sequence has_language(Call& call) {
  for (const XdmNode* node = &call.required_node(1); node != nullptr; node = node->parent()) {
    if (const XdmNode* given = node->attribute("xml:lang"))
      return boolean_result(
          (ascii_lower(given->text) + '-').starts_with(ascii_lower(call.text(0)) + '-'));
  }
  return boolean_result(false);
}

Sequence generate_id(Call& call) {
  const XdmNode* node = call.node(0);
  if (node == nullptr) return string_result("");
  return string_result(
      fmt::format("d{}n{}", call.evaluator.documents().number_of(node->root()), node->index));
}

Sequence root_of(Call& call) {
  const XdmNode* node = call.node(0);
  return node_result(node == nullptr ? nullptr : &node->root());
}

Sequence has_children(Call& call) {
  const XdmNode* node = call.node(0);
  return boolean_result(node != nullptr && node->first_child() < node->end());
}

Sequence is_nilled(Call& call) {
  const XdmNode* node = call.node(0);
  return node != nullptr && node->kind == XdmNode::Kind::element ? boolean_result(false)
                                                                 : Sequence();
}

Sequence path_to_node(Call& call) {
  const XdmNode* node = call.node(0);
  return node == nullptr ? Sequence() : string_result(call.evaluator.node_paths().path_of(*node));
}

/// In document order, whatever lies in a node comes right after it.
Sequence innermost(Call& call) {
  const Sequence nodes = sort_in_document_order(call.arguments[0]);
  Sequence found;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (i + 1 == nodes.size() || !is_within(*nodes[i + 1].node(), *nodes[i].node()))
      found.push_back(nodes[i]);
  }
  return found;
}

constexpr Trait of_node = Trait::defaults_to_focus | Trait::never_gives_number;

constexpr auto node_table = std::to_array<Function>({
    {"name", 0, 1, name_part, of_node},
    {"local-name", 0, 1, name_part, of_node},
    {"namespace-uri", 0, 1, name_part, of_node},
    {"node-name", 0, 1, name_part, of_node},
    {"root", 0, 1, root_of, of_node},
    {"path", 0, 1, path_to_node, of_node},
    {"has-children", 0, 1, has_children, of_node},
    {"nilled", 0, 1, is_nilled, of_node},
    {"lang", 1, 2, has_language, of_node},
    {"generate-id", 0, 1, generate_id, of_node},
    {"innermost", 1, 1, innermost},
    {"outermost", 1, 1,
     [](Call& call) { return outermost(sort_in_document_order(call.arguments[0])); }},
    // The parser makes a variable of this one.
    {"current", 0, 0, nullptr},
    {"QName", 2, 2, [](Call& call) { return qname(call.required_text(1), call.text(0)); }},
    {"resolve-QName", 2, 2, resolve_qname},
    {"prefix-from-QName", 1, 1, qname_part},
    {"local-name-from-QName", 1, 1, qname_part},
    {"namespace-uri-from-QName", 1, 1, qname_part},
    {"namespace-uri-for-prefix", 2, 2, namespace_for_prefix},
    {"in-scope-prefixes", 1, 1, prefixes},
});

}  // namespace

std::span<const Function> node_functions() { return node_table; }

}  // namespace oddsmith::xpath
