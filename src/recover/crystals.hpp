#pragma once

#include "recover/structure.hpp"
#include "xml/element_value.hpp"

namespace oddsmith::recover {

/// A classic ClassicOdd that tangles to the same DTD, with a section for each module.
xml::ElementValue as_classic_odd(const DtdStructure& structure, const std::string& title,
                                 const std::string& source_name);

}  // namespace oddsmith::recover
