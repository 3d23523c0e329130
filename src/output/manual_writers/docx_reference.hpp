#pragma once

#include "core/diagnostics/source_location.hpp"
#include "output/manual_writers/docx_styles.hpp"

/// This header takes the looks of a Word manual from a project's reference file.
namespace oddsmith::manual_writers::word {

struct Looks {
  std::string styles;  ///< This is the content of w:styles.
  std::string theme;   ///< This is a whole part, or empty.
};

/// Returns the built-in looks.
Looks default_looks(std::string_view language);

/// Returns the styles of a Word file, and the built-in ones that it lacks. Throws DiagnosticError
/// if it is no such file.
Looks looks_from(const SourceText& reference);

}  // namespace oddsmith::manual_writers::word
