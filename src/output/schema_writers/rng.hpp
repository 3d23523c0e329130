#pragma once

#include <string>

#include "schema/model/compiled_odd.hpp"

namespace oddsmith::schema_writers {

/// The grammar in the XML syntax of RELAX NG, with descriptions as annotations.
std::string rng(const CompiledOdd& schema);

}  // namespace oddsmith::schema_writers
