#pragma once

#include <string>

#include "model/compiled_odd.hpp"

namespace oddsmith::write {

/// The grammar in the XML syntax of RELAX NG, with descriptions as annotations.
std::string rng(const CompiledOdd& schema);

}  // namespace oddsmith::write
