#include "output/schema_writers/xsd_declarations.hpp"

#include <fmt/core.h>

#include "schema/automata/automaton.hpp"

namespace oddsmith::schema_writers {
namespace {

using automata::ElementType;
using automata::Particle;
using automata::SymbolSet;

Particle without_text(const Particle& children) {
  return automata::transform(children, [](Particle part) {
    if (!part.is_leaf()) return part;
    const SymbolSet elements =
        part.symbols - SymbolSet(automata::text_symbol) - SymbolSet(automata::data_symbol);
    if (elements == part.symbols) return part;
    return combine(Connector::alternate, Particle::leaf(elements, std::move(part.classes)),
                   Particle{});
  });
}

}  // namespace

void XsdDeclarationWriter::write_elements() {
  for (const auto& type : complex_types_.types()) {
    if (type.name.is_single() && !type.patterns.empty() && type.name.ns == target_)
      write_element(type);
  }
}

void XsdDeclarationWriter::write_named(const Definition& definition) {
  if (definition.spec == nullptr) return;
  const auto summary = [&] {
    return definition.spec->summary(context_.schema.settings.documentation_languages);
  };
  if (definition.spec->kind == SpecKind::datatype) {
    types_.write(automata::value_union(definition, complex_types_), definition.name, summary());
  } else if (complex_types_.is_class(definition)) {
    const auto group = out_.element("xs:group", {{"name", definition.name}});
    annotate(out_, summary());
    models_.write_members(complex_types_.of(definition).children);
  } else if (automata::is_attribute_class(definition)) {
    const auto group = out_.element("xs:attributeGroup", {{"name", definition.name}});
    annotate(out_, summary());
    write_attributes(attributes_of(complex_types_.of(definition), nullptr));
  }
}

void XsdDeclarationWriter::write_qualified_attributes() {
  for (const auto& [name, attribute] : context_.qualified_attributes) {
    if (attribute.name->ns != target_) continue;
    const auto group = out_.element("xs:attributeGroup", {{"name", name}});
    write_attribute(attribute);
  }
}

void XsdDeclarationWriter::write_element(const ElementType& type) {
  const automata::ComplexType complex_type = complex_types_.content_of(type);
  context_.approximations.add_for_declaration(type, complex_type);
  const AttributeSet attributes = attributes_of(complex_type, &type);
  if (complex_type.children.all_symbols().symbols == SymbolSet(automata::data_symbol)) {
    write_simple_element(type, attributes);
    return;
  }
  const auto element = out_.element("xs:element", {{"name", type.name.local}});
  if (complex_type.children.kind == Particle::Kind::never) out_.attribute("abstract", "true");
  annotate(out_, type.patterns.front()->documentation);
  const auto scope = out_.element("xs:complexType");
  models_.write_content(write_mixed(complex_type.children, type), type);
  write_attributes(attributes);
  write_wildcard(attributes);
}

Particle XsdDeclarationWriter::write_mixed(const Particle& children, const ElementType& type) {
  Particle elements = without_text(children);
  const SymbolSet symbols = children.all_symbols().symbols;
  if (!symbols.contains(automata::text_symbol) && !symbols.contains(automata::data_symbol))
    return elements;
  out_.attribute("mixed", "true");
  const Particle text = repeat(Particle::leaf(SymbolSet(automata::text_symbol)), zero_or_more);
  const bool is_free = children.is_leaf() && children.occurs == zero_or_more;
  if (symbols.contains(automata::data_symbol)) {
    context_.approximations.add(Approximation::datatype, type);
  } else if (!is_free &&
             !automata::are_equivalent(children, combine(Connector::interleave, elements, text))) {
    context_.approximations.add(Approximation::text, type);
  }
  return elements;
}

void XsdDeclarationWriter::write_simple_element(const ElementType& type,
                                                const AttributeSet& attributes) {
  if (!automata::value_union(type.patterns, complex_types_, false).is_exact)
    context_.approximations.add(Approximation::datatype, type);
  const auto content = automata::value_union(type.patterns, complex_types_, true);
  std::string base = types_.name_of(content);
  if (base.empty()) {
    const std::string& name =
        context_.taken.make_unique_name(fmt::format("{}.content", type.name.local));
    types_.write(content, name);
    base = context_.names.in(target_, name);
  }
  const auto element = out_.element("xs:element", {{"name", type.name.local}});
  annotate(out_, type.patterns.front()->documentation);
  const auto scope = out_.element("xs:complexType");
  const auto simple_content = out_.element("xs:simpleContent");
  const auto extension = out_.element("xs:extension", {{"base", base}});
  write_attributes(attributes);
  write_wildcard(attributes);
}

AttributeSet XsdDeclarationWriter::attributes_of(const automata::ComplexType& complex_type,
                                                 const ElementType* owner) {
  AttributeSet attributes(complex_type);
  // XSD reads these itself, and lets no schema declare them.
  std::erase_if(attributes.named,
                [](const auto& each) { return each.name->ns == ns::xsd_instance; });
  bool is_exact = true;
  const bool had_one_id = attributes.keep_one_id([&](const NamedAttribute& attribute) {
    const auto [entry, is_new] = type_info_.try_emplace(attribute.patterns.back());
    if (is_new) {
      const auto type = automata::value_union(attribute.patterns, complex_types_, false);
      entry->second = {type.only_type() == "ID", type.is_exact};
    }
    is_exact = is_exact && entry->second.is_exact;
    return entry->second.is_id;
  });
  if (owner != nullptr && !(is_exact && had_one_id))
    context_.approximations.add(Approximation::datatype, *owner);
  const auto is_partial = [](const NameClass* names) {
    return *names != NameClass{NameClass::Kind::any_name};
  };
  if (owner != nullptr &&
      std::any_of(attributes.wildcards.begin(), attributes.wildcards.end(), is_partial))
    context_.approximations.add(Approximation::wildcard, *owner);
  return attributes;
}

void XsdDeclarationWriter::write_attributes(const AttributeSet& attributes) {
  const Definition* last = nullptr;
  for (const auto& attribute : attributes.named) {
    const std::string_view ns = attribute.name->ns.value_or("");
    if (attribute.group != nullptr) {
      if (std::exchange(last, attribute.group) != attribute.group)
        out_.leaf("xs:attributeGroup", {{"ref", context_.names.qname_in_target(last->name)}});
    } else if (ns.empty()) {
      write_attribute(attribute);
    } else {
      out_.leaf("xs:attributeGroup", {{"ref", context_.names.in(ns, group_for(attribute))}});
    }
  }
}

void XsdDeclarationWriter::write_wildcard(const AttributeSet& attributes) {
  if (!attributes.wildcards.empty()) out_.leaf("xs:anyAttribute", {{"processContents", "skip"}});
}

const std::string& XsdDeclarationWriter::group_for(const NamedAttribute& attribute) {
  for (const auto& [name, known] : context_.qualified_attributes) {
    if (known.is_declared_like(attribute)) return name;
  }
  return context_.qualified_attributes
      .emplace_back(
          context_.taken.make_unique_name(fmt::format("{}.attribute", attribute.name->local)),
          attribute)
      .first;
}

void XsdDeclarationWriter::write_attribute(const NamedAttribute& attribute) {
  const auto type = automata::value_union(attribute.patterns, complex_types_, true);
  const std::string type_name = attribute.may_be_id ? types_.name_of(type) : "xs:NCName";
  const auto element = out_.element("xs:attribute", {{"name", attribute.name->local}});
  if (!attribute.name->ns.value_or("").empty()) out_.attribute("form", "qualified");
  out_.optional_attribute("type", type_name);
  const auto value = attribute.default_value();
  if (attribute.is_required) {
    out_.attribute("use", "required");
  } else if (value && automata::value_union(attribute.patterns, complex_types_, false)
                          .definitely_accepts(*value)) {
    out_.attribute("default", *value);
  }
  annotate(out_, attribute.patterns.front()->documentation);
  if (type_name.empty()) types_.write(type);
}

}  // namespace oddsmith::schema_writers
