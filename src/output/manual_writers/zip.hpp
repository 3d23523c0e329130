#pragma once

#include <vector>

#include "oddsmith/output_file.hpp"

namespace oddsmith::manual_writers {

/// A ZIP archive whose bytes depend on the files alone.
std::string zip_archive(const std::vector<OutputFile>& files);

/// The names in an archive, in their order. It gives none if an entry has a date that
/// zip_archive() does not write, which shows that another program has changed it.
std::vector<std::string> entry_names(std::string_view archive);

}  // namespace oddsmith::manual_writers
