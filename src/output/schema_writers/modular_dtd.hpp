#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "oddsmith/output_file.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header writes a compiled ODD as a modular DTD, which a project can modify as in TEI P4
/// (chapter 29).
namespace oddsmith::schema_writers {

/// Returns the files of the folder STEM-dtd. They serve SGML and XML alike.
std::vector<OutputFile> modular_dtd(const CompiledOdd& schema, const std::string& stem,
                                    Diagnostics& diagnostics);

}  // namespace oddsmith::schema_writers
