#pragma once

#include "output/schema_writers/rng_patterns.hpp"
#include "schema/model/attributes.hpp"

/// This header writes the content models, datatypes and lists of values of a compiled ODD.
namespace oddsmith::schema_writers {

/// Writes content models back as ODD: in Pure ODD where that can say it, or else in RELAX NG.
class OddContentWriter {
 public:
  explicit OddContentWriter(xml::Writer& out);

  void write_content(const Pattern& pattern);
  void write_datatype(const Datatype& datatype);
  void write_values(const ValueList& list);
  void write_define(std::string_view name, std::optional<Connector> combine,
                    const Pattern& pattern);

  /// Writes namespaces and prefixed names as the value of an attribute of the open element.
  void write_exceptions(std::string_view attribute, const std::vector<NameClass>& exceptions);

 private:
  void write_pure(const Pattern& pattern);
  void write_particle(const Pattern& pattern, Occurs occurs);
  void write_reference(const term::Reference& reference, Occurs occurs);
  void write_data(const term::Data& data);
  void write_in_rng(const Pattern& pattern);

  xml::Writer& out_;
  RngPatternWriter rng_;
};

}  // namespace oddsmith::schema_writers
