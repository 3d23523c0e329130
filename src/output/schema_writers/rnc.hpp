#pragma once

#include <string>

#include "schema/model/compiled_odd.hpp"

/// This header writes a compiled ODD in the compact syntax of RELAX NG (ISO/IEC 19757-2, annex C).
namespace oddsmith::schema_writers {

/// Descriptions become documentation comments.
std::string rnc(const CompiledOdd& schema);

}  // namespace oddsmith::schema_writers
