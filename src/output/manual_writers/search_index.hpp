#pragma once

#include "output/manual_writers/html_writer.hpp"

/// This header writes the index that the search of an HTML manual uses.
namespace oddsmith::manual_writers {

/// Returns a script that sets `manualIndex`, as web/manual/search.ts describes it. A page opened
/// from a file may load a script, but not JSON.
std::string search_index(const manual::Manual& manual, const HtmlWriter& html_writer);

bool is_search_index(std::string_view bytes);

}  // namespace oddsmith::manual_writers
