#pragma once

#include <string>
#include <string_view>
#include <vector>

/// This header breaks the declarations of a DTD into lines, for people and for parsers that limit
/// the length of a line.
namespace oddsmith::dtd {

/// Appends a model group, and ends each line at the first space after a margin. The DTDs that are
/// generated from an ODD have this layout.
void append_wrapped(std::string& out, std::string_view model);

/// Ends each line before the word that would pass a margin. Flattened DTDs have this layout.
std::string fill_lines(std::string_view text);

/// Returns an ATTLIST declaration with one attribute definition on each line.
std::string format_attlist(std::string_view element, const std::vector<std::string>& definitions,
                           std::size_t indent);

}  // namespace oddsmith::dtd
