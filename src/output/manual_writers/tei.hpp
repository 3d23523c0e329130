#pragma once

#include "output/manual/tree.hpp"

/// This header writes a manual as a TEI document.
namespace oddsmith::manual_writers {

/// Returns a document in TEI Lite, whose images are in `image_folder`.
std::string tei(const manual::Manual& manual, std::string_view image_folder);

/// Returns whether tei() wrote this.
bool is_tei_manual(std::string_view bytes);

}  // namespace oddsmith::manual_writers
