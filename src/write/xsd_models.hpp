#pragma once

#include "write/approximations.hpp"
#include "write/xsd_names.hpp"

namespace oddsmith::write {

/// Writes model groups that obey unique particle attribution, in the file for one namespace.
class XsdModelWriter {
 public:
  XsdModelWriter(xml::Writer& out, std::string_view target,
                 grammar::ComplexTypeBuilder& complex_types, XsdNames& names,
                 Approximations& approximations)
      : out_(out),
        target_(target),
        complex_types_(complex_types),
        names_(names),
        approximations_(approximations) {}

  /// The particle of a complex type. `children` has no text and no data in it.
  void write_content(const grammar::Particle& children, const grammar::ElementType& owner);

  /// The xs:choice of a named group.
  void write_members(const grammar::Particle& leaf);

 private:
  grammar::Particle with_xsd_wildcards(const grammar::Particle& children,
                                       const grammar::ElementType& owner);
  StringViews namespaces_of(const NameClass& wildcard) const;
  grammar::Symbol wildcard_symbol(std::string_view namespaces);
  bool fits_all_group(const grammar::Particle& model) const;
  bool is_named_element(const grammar::Particle& particle) const;
  void write_particle(const grammar::Particle& particle);
  void write_leaf(const grammar::Particle& leaf);
  void write_choices(const grammar::ClassPartition& cover, Occurs occurs);

  xml::Writer& out_;
  std::string_view target_;
  grammar::ComplexTypeBuilder& complex_types_;
  XsdNames& names_;
  Approximations& approximations_;
  StringViews
      wildcards_;  ///< Values of xs:any/@namespace. Their symbols follow those of the elements.
};

}  // namespace oddsmith::write
