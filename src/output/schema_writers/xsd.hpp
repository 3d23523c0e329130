#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "oddsmith/output_file.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header writes a compiled ODD in W3C XML Schema 1.0.
namespace oddsmith::schema_writers {

/// Returns STEM.xsd for the schema's namespace, and STEM-PREFIX.xsd for each other one. What they
/// lose is reported in notes.
std::vector<OutputFile> xsd(const CompiledOdd& schema, const std::string& stem,
                            Diagnostics& diagnostics);

}  // namespace oddsmith::schema_writers
