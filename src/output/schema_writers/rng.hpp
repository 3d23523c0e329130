#pragma once

#include <string>

#include "schema/model/compiled_odd.hpp"

/// This header writes a compiled ODD in the XML syntax of RELAX NG (ISO/IEC 19757-2).
namespace oddsmith::schema_writers {

/// Descriptions become annotations.
std::string rng(const CompiledOdd& schema);

}  // namespace oddsmith::schema_writers
