#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "output/manual/tree.hpp"

/// This header writes a manual as a LaTeX document.
namespace oddsmith::manual_writers {

/// Returns a document for XeLaTeX or LuaLaTeX, whose images are in `image_folder`. Warns of those
/// that LaTeX cannot show. The project's own preamble follows the usual one.
std::string latex(const manual::Manual& manual, std::string_view image_folder,
                  std::string_view own_preamble, Diagnostics& diagnostics);

}  // namespace oddsmith::manual_writers
