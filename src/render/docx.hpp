#pragma once

#include "manual/tree.hpp"

namespace oddsmith::render {

/// A Word document.
std::string docx(const manual::Manual& manual);

}  // namespace oddsmith::render
