#include "output/schema_writers/odd_declaration.hpp"

#include <fmt/core.h>

#include <set>

#include "core/xml/namespaces.hpp"
#include "schema/model/instructions.hpp"

namespace oddsmith::schema_writers {

void write_carried_attributes(xml::Writer& out, const Declaration& declaration,
                              std::string_view handled) {
  out.attribute("ident", declaration.ident);
  StringViews written = split_whitespace(handled);
  written.insert(written.end(), {"ident", "mode", "xml:base"});
  std::vector<const xml::Node*> nodes(declaration.changes.rbegin(), declaration.changes.rend());
  nodes.push_back(declaration.origin);
  for (const xml::Node* node : nodes) {
    for (const auto& attribute : node->attributes) {
      if (contains(written, attribute.name->qualified)) continue;
      written.push_back(attribute.name->qualified);
      out.attribute(attribute);
    }
  }
}

void write_instructions(xml::Writer& out, const Declaration& spec) {
  std::set<std::string_view> written;
  const auto write_those_in = [&](const xml::Node& element) {
    // Examples and constraints are copied with their instructions.
    if (!element.is_in(ns::tei) || is_one_of("exemplum constraint", element.local())) return false;
    for (const xml::Node& child : element.children()) {
      if (is_oddsmith_instruction(child) && written.insert(child.text).second) out.copy(child);
    }
    return true;
  };
  std::vector<const xml::Node*> parents = spec.changes;
  parents.push_back(spec.origin);
  for (const xml::Node* parent : parents) {
    write_those_in(*parent);
    xml::walk(*parent, write_those_in);
    for (const xml::Node* outer = parent->parent; outer != nullptr; outer = outer->parent) {
      if (outer->is(ns::tei, "specGrp")) write_those_in(*outer);
    }
  }
}

void write_prose(xml::Writer& out, const Declaration& declaration, std::string_view tags) {
  for (const auto tag : split_whitespace(tags)) {
    for (const auto& item : declaration.prose) {
      if (item.node->local() != tag && item.group() != tag) continue;
      const auto copy = out.element_like(*item.node);
      for (const auto& attribute : item.node->attributes) {
        // In a change, these two modes have yet to meet the prose that is inherited.
        const bool has_effect =
            declaration.mode == Mode::change && is_one_of("add delete", trim(attribute.value));
        if (attribute.name->qualified != "mode" || has_effect) out.attribute(attribute);
      }
      // It may have had its language from a document that it has now left.
      if (!item.node->attribute("xml:lang")) out.optional_attribute("xml:lang", item.language);
      out.copy_children(*item.node,
                        [&](const xml::Node& node) { return quote_nested_example(out, node); });
    }
  }
}

bool quote_nested_example(xml::Writer& out, const xml::Node& node) {
  if (!node.is(ns::examples, "egXML") || !node.parent->is_in(ns::examples)) return false;
  out.text("<egXML");
  for (const auto& [name, value] : node.attributes)
    out.text(fmt::format(" {}=\"{}\"", name->qualified, value));
  out.text(">");
  out.copy_children(node, [&](const xml::Node& child) { return quote_nested_example(out, child); });
  out.text("</egXML>");
  return true;
}

void write_mode(xml::Writer& out, Mode mode) {
  if (mode != Mode::add) out.attribute("mode", name_for(modes, mode));
}

}  // namespace oddsmith::schema_writers
