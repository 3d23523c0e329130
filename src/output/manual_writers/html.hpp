#pragma once

#include "oddsmith/output_file.hpp"
#include "output/manual/tree.hpp"

namespace oddsmith::manual_writers {

/// One page that needs no other file.
std::string html(const manual::Manual& manual);

/// A page for each chapter and each entry, in `folder`.
std::vector<OutputFile> site(const manual::Manual& manual, const std::string& folder);

/// Whether a file of this name is a page that site() wrote under that same name.
bool is_site_page(std::string_view name, std::string_view bytes);

bool is_html_manual(std::string_view bytes);

/// Whether a page that site() wrote shows this file of its folder of images.
bool shows_image(std::string_view page, std::string_view file_name);

}  // namespace oddsmith::manual_writers
