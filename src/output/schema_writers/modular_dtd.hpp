#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "oddsmith/output_file.hpp"
#include "schema/model/compiled_odd.hpp"

namespace oddsmith::schema_writers {

/// A DTD with the architecture of TEI P4, for SGML and XML alike, in the folder STEM-dtd.
std::vector<OutputFile> modular_dtd(const CompiledOdd& schema, const std::string& stem,
                                    Diagnostics& diagnostics);

}  // namespace oddsmith::schema_writers
