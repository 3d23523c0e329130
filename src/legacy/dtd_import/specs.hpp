#pragma once

#include "core/xml/element_value.hpp"
#include "legacy/dtd_import/structure.hpp"

/// This header turns the structure of a DTD into the specs of TEI P5.
namespace oddsmith::dtd_import {

struct KeyedSpec {
  /// It is as key_of() gives it, or empty for a spec that the DTD has nothing for.
  std::string key;
  xml::ElementValue spec;
};

/// This is the structure of a DTD in the terms of P5.
struct Specs {
  std::vector<KeyedSpec> all;
  xml::ElementValue schema;  ///< This is a schemaSpec with no children yet.
};

/// Returns the nearest thing to a name that a schema or a module can have.
std::string ident_for(const std::string& name);

/// The specs never allow less than the DTD, except for the roots.
Specs specs_of(const DtdStructure& structure, const std::string& ident, const dtd::Names& roots);

}  // namespace oddsmith::dtd_import
