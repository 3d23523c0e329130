#pragma once

#include "output/manual/tree.hpp"

namespace oddsmith::manual_writers {

/// A document in TEI Lite, whose images are in `image_folder`.
std::string tei(const manual::Manual& manual, std::string_view image_folder);

/// Whether tei() wrote this.
bool is_tei_manual(std::string_view bytes);

}  // namespace oddsmith::manual_writers
