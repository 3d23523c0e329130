#pragma once

#include "legacy/dtd_import/specs.hpp"

namespace oddsmith::dtd_import {

/// A <TEI> with the namespaces that specs need.
xml::ElementValue tei_root();

/// The least that a header must have.
xml::ElementValue file_description(xml::ElementValue title, xml::ElementValues publication,
                                   xml::ElementValues source);

/// A whole ODD, with a section for each module.
xml::ElementValue as_odd(const DtdStructure& structure, Specs specs,
                         const std::string& source_name);

}  // namespace oddsmith::dtd_import
