#pragma once

#include <string>

#include "core/diagnostics/diagnostics.hpp"
#include "schema/model/compiled_odd.hpp"

namespace oddsmith::schema_writers {

/// An XML DTD in one file, with no parameter entities. What it loses is reported in notes.
std::string dtd(const CompiledOdd& schema, Diagnostics& diagnostics);

}  // namespace oddsmith::schema_writers
