#include "output/schema_writers/sch.hpp"

#include "output/schema_writers/header_comment.hpp"

namespace oddsmith::schema_writers {

bool holds_only_elements(const xml::Node& node) {
  return node.is_in(ns::schematron) &&
         is_one_of("schema pattern rule phase diagnostics properties", node.local());
}

void write_schematron(xml::Writer& out, const xml::Node& node) {
  if (!holds_only_elements(node)) {
    out.copy(node);
    return;
  }
  const auto element = out.element_like(node);
  for (const auto& attribute : node.attributes) out.attribute(attribute);
  for (const xml::Node& child : node.elements()) write_schematron(out, child);
}

std::vector<const xml::Node*> embedded_constraints(const CompiledOdd& schema) {
  std::vector<const xml::Node*> parts;
  bool has_constraint = false;
  for (const xml::Node& part : schema.schematron->elements()) {
    parts.push_back(&part);
    has_constraint = has_constraint || (part.local() == "pattern" && part.attribute("id"));
  }
  return has_constraint ? parts : std::vector<const xml::Node*>{};
}

std::string sch(const CompiledOdd& schema) {
  xml::Writer out;
  out.comment(generated_header_comment(schema));
  write_schematron(out, *schema.schematron);
  return std::move(out).finish();
}

}  // namespace oddsmith::schema_writers
