#pragma once

#include <string>
#include <string_view>
#include <vector>

/// This header resolves references. Throughout the program, a URI is a path on this machine, a URL,
/// or a short name such as "tei:4.11.0".
namespace oddsmith {

/// Returns "https" for "https://..." and "tei" for "tei:4.11.0". A path has no scheme, even one
/// like "C:\odd".
std::string_view scheme_of(std::string_view uri);

bool is_remote(std::string_view uri);

/// Returns where `reference` leads when it stands in the file at `base`. A file: URL becomes a
/// path.
std::string resolve_uri(std::string_view base, std::string_view reference);

/// Returns the paths that a reference may mean, the most literal first. References are URIs, but
/// people write them as paths too, and on Windows with backslashes.
std::vector<std::string> path_variants(const std::string& path);

/// Returns whether two hexadecimal digits follow each '%'.
bool has_valid_percent_escapes(std::string_view uri);

std::string percent_decode(std::string_view text);

/// Escapes all but letters, digits and "-._~".
std::string percent_encode(std::string_view text);

/// Returns a relative reference for a relative path, and a file: URL for an absolute one.
std::string path_to_uri(std::string_view path);

}  // namespace oddsmith
