#pragma once

#include <set>

#include "core/base/path.hpp"
#include "core/host/host.hpp"

/// This header expands '*' and '?' in a project file, and in arguments, where the shells of Windows
/// leave that to the program.
namespace oddsmith {

/// In the pattern, '*' stands for any characters, and '?' for one.
bool matches_wildcards(std::string_view pattern, std::string_view name);

/// Puts the matching paths, in order, in the place of each pattern. As on Windows, the case of
/// ASCII letters does not count. As in Bash, a pattern that matches nothing stays as it is, and
/// only a dot matches the dot at the start of a name.
std::vector<std::string> expand_wildcards(const std::vector<std::string>& arguments,
                                          const Host& host);

/// Returns the files and folders that a pattern leads to from a folder. Here case counts, and "**"
/// stands for any number of folders, but for hidden ones and links. Throws DiagnosticError if a
/// folder cannot be listed.
std::set<Path> expand_glob(const Path& folder, std::string_view pattern, const Host& host);

}  // namespace oddsmith
