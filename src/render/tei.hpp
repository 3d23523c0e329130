#pragma once

#include "manual/tree.hpp"

namespace oddsmith::render {

/// A document in TEI Lite, whose images are in `image_folder`.
std::string tei(const manual::Manual& manual, std::string_view image_folder);

/// Whether tei() wrote this.
bool is_tei_manual(std::string_view bytes);

}  // namespace oddsmith::render
