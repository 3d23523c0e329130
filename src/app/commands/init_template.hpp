#pragma once

#include <string>

#include "core/resolve/resolver.hpp"

/// This header makes the first text of a new customisation.
namespace oddsmith::commands {

/// Returns a small customisation of the TEI that shows each common kind of change. `source` may be
/// empty.
std::string init_template(const std::string& ident, const std::string& source);

/// Returns a copy of an ODD with a new ident. `preset` is the name of a TEI exemplar or an MEI
/// customisation, a path or a URL. Throws DiagnosticError if it cannot be had.
std::string init_template_from(const std::string& preset, const std::string& ident,
                               const std::string& source, resolve::Resolver& resolver);

}  // namespace oddsmith::commands
