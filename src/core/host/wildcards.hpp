#pragma once

#include "core/host/host.hpp"

/// This header expands '*' and '?' in arguments, which the shells of Windows leave to the program.
namespace oddsmith {

/// In the pattern, '*' stands for any characters, and '?' for one.
bool matches_wildcards(std::string_view pattern, std::string_view name);

/// Puts the matching paths, in order, in the place of each pattern. As on Windows, the case of
/// ASCII letters does not count. As in Bash, a pattern that matches nothing stays as it is, and
/// only a dot matches the dot at the start of a name.
std::vector<std::string> expand_wildcards(const std::vector<std::string>& arguments,
                                          const Host& host);

}  // namespace oddsmith
