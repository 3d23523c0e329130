#pragma once

#include <string>

/// Tells by its mark what wrote a file.
namespace oddsmith::cli {

/// Whether Oddsmith wrote it, as an output that the next run is meant to replace.
bool is_own_output(const std::string& file_name, std::string_view bytes);

/// Whether it is a DTD or Schematron that the TEI Stylesheets wrote.
bool is_stylesheets_output(std::string_view bytes);

}  // namespace oddsmith::cli
