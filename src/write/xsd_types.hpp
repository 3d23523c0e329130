#pragma once

#include "grammar/value_union.hpp"
#include "write/xsd_names.hpp"

namespace oddsmith::write {

/// Writes simple types.
class XsdTypeWriter {
 public:
  XsdTypeWriter(xml::Writer& out, XsdNames& names, bool checks_references)
      : out_(out), names_(names), checks_references_(checks_references) {}

  /// The name of a built-in type or a dataSpec that says it all; or nothing.
  std::string name_of(const grammar::ValueUnion& type) const;

  /// An xs:simpleType, with a name unless that is empty.
  void write(const grammar::ValueUnion& type, std::string_view name = {},
             std::string_view documentation = {});

 private:
  std::string built_in(std::string_view type) const;
  void write_derivation(const grammar::ValueUnion& type);
  void write_values(const grammar::ValueUnion& type);
  void write_data(const term::Data& data, std::size_t facet_count);
  void write_list(const grammar::ValueUnion& words);

  xml::Writer& out_;
  XsdNames& names_;
  bool checks_references_;
};

}  // namespace oddsmith::write
