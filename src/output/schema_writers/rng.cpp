#include "output/schema_writers/rng.hpp"

#include "output/schema_writers/header_comment.hpp"
#include "output/schema_writers/rng_patterns.hpp"
#include "output/schema_writers/sch.hpp"

namespace oddsmith::schema_writers {
namespace {

void write_grammar(const CompiledOdd& schema, xml::Writer& out) {
  const std::string_view default_ns = schema.settings.default_namespace();
  const auto write_reference = [&](const Pattern& pattern) {
    out.leaf("ref", {{"name", pattern.as<term::Reference>()->key}});
  };
  RngPatternWriter patterns(
      out,
      {.ns = default_ns, .datatype_library = ns::xsd_datatypes, .write_other = write_reference});

  const auto grammar = out.element("grammar");
  out.declare("", ns::rng);
  out.declare("a", ns::annotations);
  const auto constraints = embedded_constraints(schema);
  if (!constraints.empty()) out.declare("sch", ns::schematron);
  out.attribute("ns", default_ns);
  out.attribute("datatypeLibrary", ns::xsd_datatypes);
  {
    const auto start = out.element("start");
    patterns.write(schema.rng_grammar.start);
  }
  for (const auto& definition : schema.rng_grammar.named) {
    const auto define = out.element("define", {{"name", definition.name}});
    patterns.write_sequence(definition.pattern);
  }
  for (const xml::Node* part : constraints) write_schematron(out, *part);
}

}  // namespace

std::string rng(const CompiledOdd& schema) {
  xml::Writer out;
  out.comment(generated_header_comment(schema));
  write_grammar(schema, out);
  return std::move(out).finish();
}

}  // namespace oddsmith::schema_writers
