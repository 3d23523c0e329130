#pragma once

#include "output/manual/tree.hpp"

namespace oddsmith::manual_writers {

/// A Word document.
std::string docx(const manual::Manual& manual);

/// A word processor that saves the file again packs other parts, in another order.
bool is_docx_manual(std::string_view bytes);

}  // namespace oddsmith::manual_writers
