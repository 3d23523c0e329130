#pragma once

#include <string>

#include "schema/model/compiled_odd.hpp"

namespace oddsmith::schema_writers {

/// The grammar in the compact syntax of RELAX NG, with descriptions as documentation comments.
std::string rnc(const CompiledOdd& schema);

}  // namespace oddsmith::schema_writers
