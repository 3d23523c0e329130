#pragma once

#include "base/diagnostics.hpp"
#include "manual/tree.hpp"

namespace oddsmith::render {

/// A document for XeLaTeX or LuaLaTeX, whose images are in `image_folder`. Warns of those that
/// LaTeX cannot show.
std::string latex(const manual::Manual& manual, std::string_view image_folder,
                  Diagnostics& diagnostics);

}  // namespace oddsmith::render
