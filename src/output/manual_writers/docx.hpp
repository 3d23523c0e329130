#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "output/manual/tree.hpp"

/// This header writes a manual as a Word document, in Office Open XML (ECMA-376).
namespace oddsmith::manual_writers {

/// The styles are those of `reference`, a Word file, unless that is null. Throws DiagnosticError if
/// it is faulty.
std::string docx(const manual::Manual& manual, const SourceText* reference,
                 Diagnostics& diagnostics);

/// Returns whether docx() wrote this. A word processor that saves the file again packs other parts,
/// in another order.
bool is_docx_manual(std::string_view bytes);

}  // namespace oddsmith::manual_writers
