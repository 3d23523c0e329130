#pragma once

#include "base/diagnostics.hpp"
#include "model/compiled_odd.hpp"
#include "oddsmith/output_file.hpp"

namespace oddsmith::write {

/// XSD 1.0: STEM.xsd for the schema's namespace, and STEM-PREFIX.xsd for each other one.
/// What it loses is reported in notes.
std::vector<OutputFile> xsd(const CompiledOdd& schema, const std::string& stem,
                            Diagnostics& diagnostics);

}  // namespace oddsmith::write
