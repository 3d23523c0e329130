#pragma once

#include <string>
#include <string_view>

/// This header sets declarations in the columns in which the TEI printed them.
namespace oddsmith::classic::layout {

inline constexpr std::size_t name = 10;
inline constexpr std::size_t omission = 24;
inline constexpr std::size_t model = 29;
inline constexpr std::size_t default_value = 49;
inline constexpr std::size_t close = 64;

/// Moves on to a column, or by one space if the line is past it.
void tab(std::string& text, std::size_t column);

/// Appends words, and breaks the line before it reaches the closing column.
void fill(std::string& text, std::string_view content);

/// Ends a declaration and its line.
void finish(std::string& text);

/// Returns the text as a block of comments, each on a line of its own.
std::string comment(std::string_view text);

}  // namespace oddsmith::classic::layout
