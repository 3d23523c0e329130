#include "odd/read/relax_ng_names.hpp"

#include "core/xml/namespaces.hpp"

namespace oddsmith::read {
namespace {

using Kind = NameClass::Kind;

bool mentions(const NameClass& names, Kind kind) {
  return names.kind == kind || std::any_of(names.parts.begin(), names.parts.end(),
                                           [&](const auto& part) { return mentions(part, kind); });
}

std::vector<NameClass> read_parts(const ReadContext& context, const xml::Node& node,
                                  InheritedNamespace ns) {
  if (const auto own = node.attribute("ns")) ns = own;
  std::vector<NameClass> parts;
  for (const xml::Node& child : node.elements()) {
    if (child.is_in(ns::rng)) parts.push_back(read_name_class(context, child, ns));
  }
  if (parts.empty()) {
    context.diagnostics.add(
        {Code::bad_grammar, node.location(), fmt::format("<{}> holds no name", node.local())});
  }
  return parts;
}

NameClass read_wildcard(const ReadContext& context, const xml::Node& node, Kind kind,
                        InheritedNamespace ns) {
  NameClass names{kind, kind == Kind::any_name ? std::nullopt : ns};
  if (const xml::Node* except = node.child(ns::rng, "except"))
    names.parts = read_parts(context, *except, ns);
  for (const auto& part : names.parts) {
    if (!mentions(part, Kind::any_name) && !mentions(part, kind)) continue;
    context.diagnostics.add({Code::bad_grammar, node.location(),
                             "an exception must be narrower than the wildcard that holds it"});
  }
  return names;
}

}  // namespace

NameClass read_qualified_name(const ReadContext& context, const xml::Node& node,
                              std::string_view name, InheritedNamespace ns) {
  if (const auto colon = name.find(':'); colon != std::string_view::npos) {
    const std::string_view prefix = name.substr(0, colon);
    name.remove_prefix(colon + 1);
    ns = node.namespace_of(prefix);
    if (!ns) {
      context.diagnostics.add(Severity::error,
                              {Code::undeclared_prefix, node.value_location("name"),
                               fmt::format("the prefix '{}' is not declared", prefix),
                               fmt::format("add xmlns:{}=\"...\"", prefix)});
    }
  }
  context.check_name(name, node.value_location("name"));
  return NameClass::of(ns, name);
}

NameClass read_name_class(const ReadContext& context, const xml::Node& node,
                          InheritedNamespace ns) {
  if (const auto own = node.attribute("ns")) ns = own;
  const std::string_view tag = node.local();
  if (tag == "name")
    return read_qualified_name(context, node, context.save(trim(node.string_value())), ns);
  if (tag == "anyName") return read_wildcard(context, node, Kind::any_name, ns);
  if (tag == "nsName") return read_wildcard(context, node, Kind::any_in_namespace, ns);
  if (tag == "choice") return {.kind = Kind::choice, .parts = read_parts(context, node, ns)};
  context.diagnostics.add({Code::bad_grammar, node.location(),
                           fmt::format("<{}> stands where a name is due", tag),
                           "give its parent a name attribute"});
  return {Kind::any_name};
}

}  // namespace oddsmith::read
