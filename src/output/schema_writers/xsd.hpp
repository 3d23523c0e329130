#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "oddsmith/output_file.hpp"
#include "schema/model/compiled_odd.hpp"

namespace oddsmith::schema_writers {

/// XSD 1.0: STEM.xsd for the schema's namespace, and STEM-PREFIX.xsd for each other one.
/// What it loses is reported in notes.
std::vector<OutputFile> xsd(const CompiledOdd& schema, const std::string& stem,
                            Diagnostics& diagnostics);

}  // namespace oddsmith::schema_writers
