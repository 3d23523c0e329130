#pragma once

#include "output/schema_writers/attribute_set.hpp"
#include "output/schema_writers/xsd_models.hpp"
#include "output/schema_writers/xsd_types.hpp"

/// This header writes the elements, attributes and named groups of an XSD schema.
namespace oddsmith::schema_writers {

/// This is what all the files of a schema share.
struct XsdContext {
  const CompiledOdd& schema;
  automata::ComplexTypeBuilder complex_types;
  XsdNames names;
  bool checks_references = has_single_ids(schema.rng_grammar, complex_types);
  Approximations approximations;
  UniqueNames taken;
  /// An attribute in a namespace is declared in that namespace's file, in a group of its own, so
  /// that each use can have its own type.
  std::deque<std::pair<std::string, NamedAttribute>> qualified_attributes;
};

/// Writes the declarations in the file for one namespace.
class XsdDeclarationWriter {
 public:
  XsdDeclarationWriter(XsdContext& context, std::string_view target, xml::Writer& out)
      : context_(context),
        complex_types_(context.complex_types),
        target_(target),
        out_(out),
        types_(out, context.names, context.checks_references),
        models_(out, target, context.complex_types, context.names, context.approximations) {}

  void write_elements();
  void write_named(const Definition& definition);
  void write_qualified_attributes();

 private:
  struct AttributeTypeInfo {
    bool is_id;
    bool is_exact;
  };

  void write_element(const automata::ElementType& type);
  /// Says whether the content is mixed, and returns its elements.
  automata::Particle write_mixed(const automata::Particle& children,
                                 const automata::ElementType& type);
  void write_simple_element(const automata::ElementType& type, const AttributeSet& attributes);
  AttributeSet attributes_of(const automata::ComplexType& complex_type,
                             const automata::ElementType* owner);
  void write_attributes(const AttributeSet& attributes);
  void write_wildcard(const AttributeSet& attributes);
  const std::string& group_for(const NamedAttribute& attribute);
  void write_attribute(const NamedAttribute& attribute);

  XsdContext& context_;
  automata::ComplexTypeBuilder& complex_types_;
  std::string_view target_;
  xml::Writer& out_;
  XsdTypeWriter types_;
  XsdModelWriter models_;
  std::unordered_map<const Pattern*, AttributeTypeInfo> type_info_;
};

}  // namespace oddsmith::schema_writers
