#pragma once

#include "output/manual/tree.hpp"

/// This header writes a manual as a Word document, in Office Open XML (ECMA-376).
namespace oddsmith::manual_writers {

std::string docx(const manual::Manual& manual);

/// Returns whether docx() wrote this. A word processor that saves the file again packs other parts,
/// in another order.
bool is_docx_manual(std::string_view bytes);

}  // namespace oddsmith::manual_writers
