#pragma once

#include "recover/design.hpp"
#include "xml/sketch.hpp"

namespace oddsmith::recover {

/// A classic Odd that tangles to the same DTD, with a section for each module.
xml::Sketch as_classic_odd(const Design& design, const std::string& title,
                           const std::string& source_name);

}  // namespace oddsmith::recover
