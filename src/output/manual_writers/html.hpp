#pragma once

#include "oddsmith/output_file.hpp"
#include "output/manual/tree.hpp"

/// This header writes a manual as one HTML page or as a site, and recognises the pages that it
/// wrote.
namespace oddsmith::manual_writers {

struct HtmlOptions {
  std::string style_sheet;                ///< This is the project's own, from load_style_sheet().
  std::vector<std::string> schema_files;  ///< These lie beside the folder of a site.
};

/// Returns one page that needs no other file.
std::string html(const manual::Manual& manual, const HtmlOptions& options);

/// Returns the entry that weave_entry() made as a page by itself, with no script.
std::string entry_preview(const manual::Manual& manual);

/// Returns a page for each chapter and each entry, in `folder`.
std::vector<OutputFile> site(const manual::Manual& manual, const std::string& folder,
                             const HtmlOptions& options);

/// Returns whether a file of this name is a page that site() wrote under that same name.
bool is_site_page(std::string_view name, std::string_view bytes);

bool is_html_manual(std::string_view bytes);

/// Returns whether a page that site() wrote shows this file of its folder of images.
bool shows_image(std::string_view page, std::string_view file_name);

}  // namespace oddsmith::manual_writers
