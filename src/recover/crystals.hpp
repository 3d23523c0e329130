#pragma once

#include "recover/design.hpp"
#include "xml/sketch.hpp"

namespace oddsmith::recover {

/// A classic ClassicOdd that tangles to the same DTD, with a section for each module.
xml::ElementValue as_classic_odd(const DtdStructure& structure, const std::string& title,
                                 const std::string& source_name);

}  // namespace oddsmith::recover
