#pragma once

#include <string>

/// This header tells by its mark which program wrote a file.
namespace oddsmith::cli {

/// Returns whether Oddsmith wrote it, as an output that the next run is meant to replace.
bool is_own_output(const std::string& file_name, std::string_view bytes);

/// Returns whether it is a DTD or Schematron that the TEI Stylesheets wrote.
bool is_stylesheets_output(std::string_view bytes);

}  // namespace oddsmith::cli
