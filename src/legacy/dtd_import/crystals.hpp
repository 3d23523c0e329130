#pragma once

#include "core/xml/element_value.hpp"
#include "legacy/dtd_import/structure.hpp"

namespace oddsmith::dtd_import {

/// A classic ClassicOdd that tangles to the same DTD, with a section for each module.
xml::ElementValue as_classic_odd(const DtdStructure& structure, const std::string& title,
                                 const std::string& source_name);

}  // namespace oddsmith::dtd_import
