#pragma once

#include "output/schema_writers/xsd_names.hpp"
#include "schema/automata/value_union.hpp"

/// This header writes datatypes as the simple types of XML Schema Part 2.
namespace oddsmith::schema_writers {

class XsdTypeWriter {
 public:
  XsdTypeWriter(xml::Writer& out, XsdNames& names, bool checks_references)
      : out_(out), names_(names), checks_references_(checks_references) {}

  /// Returns the name of a built-in type or a dataSpec that is exactly this type, or else an empty
  /// string.
  std::string name_of(const automata::ValueUnion& type) const;

  /// Writes an xs:simpleType, with a name unless that is empty.
  void write(const automata::ValueUnion& type, std::string_view name = {},
             std::string_view documentation = {});

 private:
  std::string built_in(std::string_view type) const;
  void write_derivation(const automata::ValueUnion& type);
  void write_values(const automata::ValueUnion& type);
  void write_data(const term::Data& data, std::size_t facet_count);
  void write_list(const automata::ValueUnion& words);

  xml::Writer& out_;
  XsdNames& names_;
  bool checks_references_;
};

}  // namespace oddsmith::schema_writers
