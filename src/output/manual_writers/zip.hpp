#pragma once

#include <optional>
#include <vector>

#include "oddsmith/output_file.hpp"

/// This header packs files into a ZIP archive (PKWARE's APPNOTE) through libzip, and lists those of
/// an archive.
namespace oddsmith::manual_writers {

/// Returns a ZIP archive whose bytes depend on the files alone.
std::string zip_archive(const std::vector<OutputFile>& files);

/// Returns nothing if this is no archive, or if the entry is missing, damaged or very large.
std::optional<std::string> read_entry(std::string_view archive, const std::string& name);

/// Returns the names in an archive, in their order. It gives none if an entry has a date that
/// zip_archive() does not write, which shows that another program has changed it.
std::vector<std::string> entry_names(std::string_view archive);

}  // namespace oddsmith::manual_writers
