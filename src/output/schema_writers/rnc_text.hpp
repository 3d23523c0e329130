#pragma once

#include <string>

#include "output/schema_writers/prefixes.hpp"

/// This header formats the literals, identifiers, comments and annotations of RELAX NG's compact
/// syntax.
namespace oddsmith::schema_writers::compact {

inline constexpr std::size_t line_width = 96;

std::string literal(std::string_view text);

/// Puts a backslash before a name that is a keyword.
std::string identifier(std::string_view name);

/// Fills a text into lines that each start with `marker` and end with a line break.
std::string comment(std::string_view marker, std::string_view text);

/// Puts spaces after each line break.
std::string indented(std::string_view text, std::size_t spaces = 2);

/// Formats an XML element as an annotation.
std::string annotation(const xml::Node& element, Prefixes& prefixes);

}  // namespace oddsmith::schema_writers::compact
