#pragma once

#include "legacy/dtd_import/specs.hpp"

/// This header puts the specs of an imported DTD into a TEI P5 document.
namespace oddsmith::dtd_import {

/// Returns a <TEI> with the namespaces that specs need.
xml::ElementValue tei_root();

/// Returns the least that a header must have.
xml::ElementValue file_description(xml::ElementValue title, xml::ElementValues publication,
                                   xml::ElementValues source);

/// Returns a whole ODD, with a section for each module.
xml::ElementValue as_odd(const DtdStructure& structure, Specs specs,
                         const std::string& source_name);

}  // namespace oddsmith::dtd_import
