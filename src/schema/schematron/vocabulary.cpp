#include "schema/schematron/vocabulary.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::schematron {
namespace {

struct ElementType {
  std::string_view name;
  std::string_view attributes;
  /// Of the elements that hold or declare constraints, these may be its children.
  std::string_view children;
};

constexpr std::string_view assertion_attributes =
    "test flag diagnostics properties role severity subject";
constexpr std::string_view pattern_attributes = "abstract documents is-a name role";
constexpr std::string_view top_level =
    "diagnostics extends group let ns param pattern phase properties rule rules";

constexpr auto element_types = std::to_array<ElementType>({
    {"active", "pattern"},
    {"assert", assertion_attributes},
    {"diagnostic", "role"},
    {"diagnostics", "", "diagnostic"},
    {"dir", "value"},
    {"emph"},
    {"extends", "href rule"},
    {"group", pattern_attributes, "let ns param rule"},
    {"include", "href"},
    {"let", "as name value"},
    {"library", "schemaVersion schematronEdition queryBinding", top_level},
    {"name", "path"},
    {"ns", "prefix uri"},
    {"p", "class"},
    {"param", "name value"},
    {"pattern", pattern_attributes, "let ns param rule"},
    {"phase", "from when", "active let"},
    {"properties", "", "property"},
    {"property", "role scheme"},
    {"report", assertion_attributes},
    {"rule", "abstract context flag role severity subject visit-each",
     "assert extends let ns report"},
    {"rules", "", "rule"},
    {"schema", "defaultPhase queryBinding schemaVersion schematronEdition", top_level},
    {"span", "class"},
    {"title"},
    {"value-of", "select"},
});

/// One of these does nothing in a place where it does not belong.
constexpr std::string_view constraint_elements =
    "active assert extends group let pattern phase report rule rules schema";

void add_unchecked(const xml::Node& node, const std::string& cause, Hint hint, Schema& schema) {
  schema.unsupported.push_back(
      {xpath::Error(cause, xpath::Error::Kind::other, std::move(hint)), "", node.location()});
}

void check_attributes(const xml::Node& element, const ElementType& type, Schema& schema) {
  for (const xml::Attribute& each : element.attributes) {
    const std::string_view name = each.name->qualified;
    if (contains(name, ':') || is_one_of("id icon see fpi", name) ||
        is_one_of(type.attributes, name))
      continue;
    schema.faults.push_back(
        {Code::faulty_schematron, element.location_of(name),
         fmt::format("<{}> has no attribute '{}'; it is ignored", element.name->qualified, name),
         did_you_mean(name, split_whitespace(type.attributes))});
  }
}

void check_child(const xml::Node& child, const xml::Node& parent, const ElementType& type,
                 Schema& schema) {
  const std::string_view name = child.local();
  if (!is_one_of(constraint_elements, name)) return;
  if (is_schematron(child) && !is_one_of(type.children, name)) {
    add_unchecked(
        child,
        fmt::format("<{}> has no place in <{}>", child.name->qualified, parent.name->qualified),
        is_one_of("assert report", name) ? "put it into a rule" : "", schema);
  } else if (!is_schematron(child) && is_one_of(type.children, name)) {
    add_unchecked(child, fmt::format("<{}> is not Schematron", child.name->qualified),
                  "it needs Schematron's namespace", schema);
  }
}

}  // namespace

void check_vocabulary(const xml::Node& element, const std::vector<const xml::Node*>& children,
                      Schema& schema) {
  StringViews names;
  for (const ElementType& type : element_types) {
    names.push_back(type.name);
    if (type.name != element.local()) continue;
    // Schematron 1.5 had further attributes, none of which changes a verdict.
    if (element.is_in(ns::schematron)) check_attributes(element, type, schema);
    for (const xml::Node* child : children) check_child(*child, element, type, schema);
    return;
  }
  add_unchecked(element, fmt::format("<{}> is not Schematron", element.name->qualified),
                did_you_mean(element.local(), names), schema);
}

bool check_query_binding(const xml::Node& root, Schema& schema) {
  constexpr std::string_view later_bindings = "xslt2 xslt3 xslt4 xpath2 xpath3 xpath31 xpath4";
  if (!is_schematron(root)) return false;
  const std::string binding = ascii_lower(trim(root.attribute("queryBinding").value_or("xslt")));
  if (is_one_of("xslt xslt1 xslt1.1 xpath exslt", binding)) return true;
  if (!is_one_of(later_bindings, binding))
    schema.faults.push_back(
        {Code::faulty_schematron, root.value_location("queryBinding"),
         fmt::format("the query binding '{}' is not supported; it is read as 'xslt3'", binding),
         did_you_mean(binding, split_whitespace(later_bindings))});
  return false;
}

}  // namespace oddsmith::schematron
