#include "odd/read/content.hpp"

#include "core/xml/namespaces.hpp"
#include "odd/read/declaration.hpp"
#include "odd/read/relax_ng.hpp"

namespace oddsmith::read {
namespace {

std::vector<Pattern> read_members(const ReadContext& context, const xml::Node& parent) {
  std::vector<Pattern> members;
  for (const xml::Node& child : parent.children()) {
    if (child.kind == xml::Node::Kind::instruction && child.local() == "NameList") {
      members.push_back({.term = term::NameListInstruction{}, .origin = &parent});
    }
    auto member = child.is_in(ns::rng) ? read_embedded(context, child) : read_pure(context, child);
    if (member) members.push_back(std::move(*member));
  }
  return members;
}

std::optional<Pattern> read_group(const ReadContext& context, const xml::Node& node,
                                  Connector connector) {
  auto members = read_members(context, node);
  if (members.empty()) return std::nullopt;
  return group(connector, std::move(members), &node);
}

Expansion read_expansion(const ReadContext& context, const xml::Node& node) {
  // The Guidelines once spelt it so, and ODDs still do.
  if (node.trimmed_attribute("expand") == "alternate") return Expansion::alternation;
  return context.keyword(node, "expand", expansions).value_or(Expansion::alternation);
}

std::optional<Pattern> read_reference(const ReadContext& context, const xml::Node& node,
                                      SpecKind kind) {
  term::Reference reference{kind, context.subject(node, "key")};
  if (reference.key.empty()) return std::nullopt;
  if (kind == SpecKind::model_class) {
    reference.expansion = read_expansion(context, node);
    reference.includes_names = node.attribute("include").has_value();
    reference.names =
        split_whitespace(node.trimmed_attribute(reference.includes_names ? "include" : "except"));
  }
  return Pattern{.term = std::move(reference), .origin = &node};
}

std::vector<Facet> read_facets(const ReadContext& context, const xml::Node& node) {
  std::vector<Facet> facets;
  if (const auto pattern = node.attribute("restriction"))
    facets.push_back({"pattern", *pattern, &node});
  for (const xml::Node& child : node.elements()) {
    if (!child.is(ns::tei, "dataFacet") || context.required(child, "name").empty()) continue;
    if (!child.attribute("value")) context.required(child, "value");
    facets.push_back(
        {child.trimmed_attribute("name"), child.attribute("value").value_or(""), &child});
  }
  return facets;
}

std::optional<Pattern> read_data(const ReadContext& context, const xml::Node& node) {
  auto facets = read_facets(context, node);
  if (!node.trimmed_attribute("key").empty() ||
      (node.trimmed_attribute("name").empty() && node.trimmed_attribute("ref").empty())) {
    if (!facets.empty()) {
      context.diagnostics.add({Code::ignored, facets.front().origin->location_of("restriction"),
                               "a datatype that is named by key cannot be restricted here",
                               "name an XML Schema type instead, as in name=\"token\""});
    }
    return read_reference(context, node, SpecKind::datatype);
  }
  // A ref is a URI such as http://www.w3.org/2001/XMLSchema#date, or the name of a pattern.
  std::string_view type = node.trimmed_attribute(node.attribute("name") ? "name" : "ref");
  if (!node.attribute("name") && type.find("XMLSchema") == std::string_view::npos) {
    return make_ref(type.substr(type.find('#') + 1), &node);
  }
  type.remove_prefix(type.find_last_of("#:") + 1);
  return Pattern{.term = term::Data{ns::xsd_datatypes, type, std::move(facets)}, .origin = &node};
}

Pattern read_wildcard(const ReadContext& context, const xml::Node& node) {
  term::Wildcard wildcard{split_whitespace(node.trimmed_attribute("require"))};
  if (node.attribute("except")) wildcard.exceptions = context.exceptions(node, "except");
  return {.term = std::move(wildcard), .origin = &node};
}

std::optional<Pattern> read_particle(const ReadContext& context, const xml::Node& node) {
  const std::string_view tag = node.local();
  if (tag == "elementRef") return read_reference(context, node, SpecKind::element);
  if (tag == "classRef") return read_reference(context, node, SpecKind::model_class);
  if (tag == "macroRef") return read_reference(context, node, SpecKind::macro);
  if (tag == "dataRef") return read_data(context, node);
  if (tag == "alternate") return read_group(context, node, Connector::alternate);
  if (tag == "interleave") return read_group(context, node, Connector::interleave);
  if (tag == "sequence") {
    const bool is_ordered = context.keyword(node, "preserveOrder", booleans).value_or(true);
    return read_group(context, node, is_ordered ? Connector::sequence : Connector::interleave);
  }
  if (tag == "textNode") return Pattern{.term = term::Text{}, .origin = &node};
  if (tag == "empty") return Pattern{.term = term::Empty{}, .origin = &node};
  if (tag == "anyElement") return read_wildcard(context, node);
  if (tag == "valList") return Pattern{.term = read_value_list(context, node), .origin = &node};
  return std::nullopt;
}

}  // namespace

std::optional<Pattern> read_pure(const ReadContext& context, const xml::Node& node) {
  if (!node.is_in(ns::tei)) return std::nullopt;
  const Occurs occurs = context.occurs(node);
  auto pattern = read_particle(context, node);
  if (!pattern || occurs.max == 0) return std::nullopt;
  return repeat(std::move(*pattern), occurs);
}

std::optional<Pattern> read_content(const ReadContext& context, const xml::Node& parent) {
  return read_group(context, parent, Connector::sequence);
}

}  // namespace oddsmith::read
