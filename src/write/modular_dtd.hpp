#pragma once

#include "base/diagnostics.hpp"
#include "model/compiled_odd.hpp"
#include "oddsmith/output_file.hpp"

namespace oddsmith::write {

/// A DTD with the architecture of TEI P4, for SGML and XML alike, in the folder STEM-dtd.
std::vector<OutputFile> modular_dtd(const CompiledOdd& schema, const std::string& stem,
                                    Diagnostics& diagnostics);

}  // namespace oddsmith::write
