#pragma once

#include "manual/tree.hpp"

namespace oddsmith::render {

/// A Word document.
std::string docx(const manual::Manual& manual);

/// A word processor that saves the file again packs other parts, in another order.
bool is_docx_manual(std::string_view bytes);

}  // namespace oddsmith::render
