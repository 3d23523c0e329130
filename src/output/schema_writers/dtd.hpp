#pragma once

#include <string>

#include "core/diagnostics/diagnostics.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header writes a compiled ODD as a flat DTD of XML 1.0.
namespace oddsmith::schema_writers {

/// Returns an XML DTD in one file, with no parameter entities. What it loses is reported in notes.
std::string dtd(const CompiledOdd& schema, Diagnostics& diagnostics);

}  // namespace oddsmith::schema_writers
