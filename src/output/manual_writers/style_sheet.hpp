#pragma once

#include "core/xml/resource_loader.hpp"

/// This header reads a project's own style sheet, and makes it independent of other files.
namespace oddsmith::manual_writers {

/// Returns the sheet in UTF-8, with the local fonts, images and sheets that it names inside it.
/// Throws DiagnosticError if one is missing, or if a font or a sheet is on the web.
std::string load_style_sheet(const std::string& path, xml::ResourceLoader& loader);

bool is_project_style_sheet(std::string_view bytes);

}  // namespace oddsmith::manual_writers
