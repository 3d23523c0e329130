#pragma once

#include "oddsmith/diagnostic.hpp"
#include "schema/dtd/dtd.hpp"

/// This header decodes the files of SGML, which do not say what their encoding is.
namespace oddsmith::sgml {

/// A file that declares no encoding and is not UTF-8 is in `given`. Without that, SGML is taken for
/// Windows-1252, and the result is the place of the first byte that called for this guess. Throws
/// DiagnosticError if the bytes do not fit.
std::optional<Place> decode(SourceText& text, dtd::Syntax syntax, const std::string& given);

}  // namespace oddsmith::sgml
