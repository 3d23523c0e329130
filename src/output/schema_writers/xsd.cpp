#include "output/schema_writers/xsd.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "output/schema_writers/header_comment.hpp"
#include "output/schema_writers/xsd_declarations.hpp"

namespace oddsmith::schema_writers {
namespace {

std::string_view explain_for_xsd(Approximation approximation) {
  switch (approximation) {
    case Approximation::root: return "cannot say which elements may be the root; any may";
    case Approximation::order:
    case Approximation::count:
      return "has no deterministic form for some content models; wider ones are written";
    case Approximation::text:
      return "cannot say where in mixed content text may stand; it may stand anywhere";
    case Approximation::datatype:
      return "cannot except values, order the words of a list, have two IDs, or offer a datatype "
             "beside elements; wider types are written";
    case Approximation::tied_attributes:
      return "cannot make attributes depend on anything; those that do are optional";
    case Approximation::same_name_elements:
      return "is written with one declaration for each name; it allows what any element of that "
             "name allows";
    case Approximation::wildcard: break;
  }
  return "has coarser wildcards; they take whole namespaces, and what they match is not checked";
}

/// Returns the namespaces that have something to declare, the schema's own first.
StringViews namespaces_of(XsdContext& context) {
  StringViews found{context.names.target_namespace()};
  const std::function<void(const NameClass&, bool)> add = [&](const NameClass& names,
                                                              bool is_element) {
    const std::string_view ns = names.ns.value_or("");
    if (names.is_single() && (is_element || !ns.empty()) && ns != ns::xsd_instance &&
        !contains(found, ns))
      found.push_back(ns);
    for (const auto& part : names.parts) {
      if (names.kind == NameClass::Kind::choice) add(part, is_element);
    }
  };
  for (const auto& type : context.complex_types.types()) {
    if (!type.patterns.empty()) add(type.name, true);
  }
  for (const auto& definition : context.schema.rng_grammar.named) {
    for_each_pattern(definition.pattern, [&](const Pattern& pattern) {
      if (const auto* attribute = pattern.as<term::Attribute>()) add(attribute->names, false);
    });
  }
  return found;
}

/// This is one schema document, which stays open for declarations.
class File {
 public:
  File(XsdContext& context, std::string_view target, const StringViews& namespaces,
       const std::string& stem)
      : name_(file_name(context, target, stem)), writer_(context, target, out_) {
    out_.comment(generated_header_comment(context.schema));
    out_.start("xs:schema");
    out_.declare("xs", ns::xsd);
    for (const auto ns : namespaces) {
      if (!ns.empty()) out_.declare(context.names.prefixes().of(ns).prefix, ns);
    }
    out_.optional_attribute("targetNamespace", target);
    for (const auto ns : namespaces) {
      if (ns == target) continue;
      const auto import = out_.element("xs:import");
      out_.optional_attribute("namespace", ns);
      out_.attribute("schemaLocation", percent_encode(file_name(context, ns, stem)));
    }
  }

  XsdDeclarationWriter& writer() { return writer_; }

  OutputFile finish() {
    out_.end();
    return {name_, std::move(out_).finish()};
  }

 private:
  static std::string file_name(XsdContext& context, std::string_view ns, const std::string& stem) {
    return ns == context.names.target_namespace()
               ? stem + ".xsd"
               : fmt::format("{}-{}.xsd", stem, context.names.prefixes().of(ns).prefix);
  }

  std::string name_;
  xml::Writer out_;

  XsdDeclarationWriter writer_;
};

}  // namespace

std::vector<OutputFile> xsd(const CompiledOdd& schema, const std::string& stem,
                            Diagnostics& diagnostics) {
  XsdContext context{schema, {schema.rng_grammar, {}}, XsdNames(schema)};
  for (const auto& definition : schema.rng_grammar.named)
    context.taken.reserve(std::string(definition.name));
  if (context.complex_types.has_inner_elements()) context.approximations.add(Approximation::root);
  const StringViews namespaces = namespaces_of(context);
  std::deque<File> files;
  for (const auto ns : namespaces)
    files.emplace_back(context, ns, namespaces, stem).writer().write_elements();
  for (const auto& definition : schema.rng_grammar.named)
    files.front().writer().write_named(definition);
  std::vector<OutputFile> result;
  for (auto& file : files) {
    file.writer().write_qualified_attributes();
    result.push_back(file.finish());
  }
  context.approximations.report("XSD", explain_for_xsd, diagnostics);
  return result;
}

}  // namespace oddsmith::schema_writers
