#pragma once

#include <optional>
#include <string>

/// This header decides which addresses a manual may link to.
namespace oddsmith::manual {

/// Escapes each byte that a URL may not hold as it is.
std::string as_url(std::string_view uri);

/// Returns the URL for an http, https, ftp, mailto or doi address, and nothing for any other.
std::optional<std::string> absolute_url(std::string_view uri);

/// Returns the URL for a reference that a browser takes as relative to its page, such as
/// "schema/a.rng", and nothing for any other.
std::optional<std::string> relative_url(std::string_view reference);

/// Returns the URL of a project's web site, which may be relative. Throws DiagnosticError.
std::string home_url(std::string_view address);

/// Returns "10.5281/zenodo.1" for that text, with or without "doi:" or a resolver before it. It is
/// empty for what is no DOI.
std::string_view bare_doi(std::string_view text);

}  // namespace oddsmith::manual
