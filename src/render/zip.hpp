#pragma once

#include <vector>

#include "oddsmith/output_file.hpp"

namespace oddsmith::render {

/// A ZIP archive whose bytes depend on the files alone. Throws Failure if libzip is missing.
std::string zip_archive(const std::vector<OutputFile>& files);

/// The names in an archive that zip_archive() made, in their order. Of another, it may give fewer.
std::vector<std::string> entry_names(std::string_view archive);

}  // namespace oddsmith::render
