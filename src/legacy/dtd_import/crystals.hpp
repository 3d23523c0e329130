#pragma once

#include "core/xml/element_value.hpp"
#include "legacy/dtd_import/structure.hpp"

/// This header writes the structure of a DTD as the crystals of a classic Odd.
namespace oddsmith::dtd_import {

/// Returns a classic Odd that tangles to the same DTD, with a section for each module.
xml::ElementValue as_classic_odd(const DtdStructure& structure, const std::string& title,
                                 const std::string& source_name);

}  // namespace oddsmith::dtd_import
