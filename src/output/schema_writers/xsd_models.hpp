#pragma once

#include "output/schema_writers/approximations.hpp"
#include "output/schema_writers/xsd_names.hpp"

/// This header writes content models as XSD's model groups, under the rule of Unique Particle
/// Attribution (XML Schema Part 1, section 3.8.6).
namespace oddsmith::schema_writers {

/// Each file, and so each namespace, has a writer of its own.
class XsdModelWriter {
 public:
  XsdModelWriter(xml::Writer& out, std::string_view target,
                 automata::ComplexTypeBuilder& complex_types, XsdNames& names,
                 Approximations& approximations)
      : out_(out),
        target_(target),
        complex_types_(complex_types),
        names_(names),
        approximations_(approximations) {}

  /// Writes the particle of a complex type. `children` has no text and no data in it.
  void write_content(const automata::Particle& children, const automata::ElementType& owner);

  /// Writes the xs:choice of a named group.
  void write_members(const automata::Particle& leaf);

 private:
  automata::Particle with_xsd_wildcards(const automata::Particle& children,
                                        const automata::ElementType& owner);
  StringViews namespaces_of(const NameClass& wildcard) const;
  automata::Symbol wildcard_symbol(std::string_view namespaces);
  bool fits_all_group(const automata::Particle& model) const;
  bool is_named_element(const automata::Particle& particle) const;
  void write_particle(const automata::Particle& particle);
  void write_leaf(const automata::Particle& leaf);
  void write_choices(const automata::ClassPartition& partition, Occurs occurs);

  xml::Writer& out_;
  std::string_view target_;
  automata::ComplexTypeBuilder& complex_types_;
  XsdNames& names_;
  Approximations& approximations_;
  StringViews
      /// These are the values of xs:any/@namespace. Their symbols follow those of the elements.
      wildcards_;
};

}  // namespace oddsmith::schema_writers
