#pragma once

#include <vector>

#include "oddsmith/output_file.hpp"

namespace oddsmith::render {

/// A ZIP archive whose bytes depend on the files alone. Throws Failure if libzip is missing.
std::string zip_archive(const std::vector<OutputFile>& files);

}  // namespace oddsmith::render
