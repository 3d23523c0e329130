#pragma once

#include <string>

#include "model/compiled_odd.hpp"

namespace oddsmith::write {

/// The grammar in the compact syntax of RELAX NG, with descriptions as documentation comments.
std::string rnc(const CompiledOdd& schema);

}  // namespace oddsmith::write
