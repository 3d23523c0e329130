#pragma once

#include "core/xml/element_value.hpp"
#include "legacy/dtd_import/structure.hpp"

namespace oddsmith::dtd_import {

struct KeyedSpec {
  std::string key;  ///< As key_of() gives it; empty for a spec that the DTD has nothing for.
  xml::ElementValue spec;
};

/// A design in the terms of P5.
struct Specs {
  std::vector<KeyedSpec> all;
  xml::ElementValue schema;  ///< A schemaSpec with no children yet.
};

/// The nearest thing to a name that a schema or a module can have.
std::string ident_for(const std::string& name);

/// It never allows less than the DTD, but for the roots.
Specs specs_of(const DtdStructure& structure, const std::string& ident, const dtd::Names& roots);

}  // namespace oddsmith::dtd_import
