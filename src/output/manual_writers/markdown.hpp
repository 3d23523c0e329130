#pragma once

#include "oddsmith/output_file.hpp"
#include "output/manual/tree.hpp"

/// This header writes a manual as Markdown that GitHub and MkDocs read alike, with no extension but
/// tables and fenced code.
namespace oddsmith::manual_writers {

/// Returns a page for each chapter and each entry, in `folder`.
std::vector<OutputFile> markdown(const manual::Manual& manual, const std::string& folder);

/// Returns whether a file of this name is a page that markdown() wrote under that same name.
bool is_markdown_page(std::string_view name, std::string_view bytes);

/// Returns whether such a page shows this file of its folder of images.
bool markdown_shows_image(std::string_view page, std::string_view file_name);

}  // namespace oddsmith::manual_writers
