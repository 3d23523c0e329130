#pragma once

#include <optional>

#include "output/manual/tree.hpp"

/// This header finds the direction of text, by ICU's form of the Unicode Bidirectional Algorithm.
namespace oddsmith::manual {

enum class Direction { left_to_right, right_to_left };

bool has_right_to_left_letters(std::string_view text);

/// Returns the direction of most letters in the prose, or nothing if it has none. The first letter
/// would mislead, since a sentence in Arabic may well start with "TEI".
std::optional<Direction> direction_of(std::span<const ManualNode> nodes);

struct BidiRun {
  std::string text;
  unsigned level;  ///< An odd level runs from right to left.
};

/// Returns the pieces of a text that each have one level, in the order of reading.
std::vector<BidiRun> bidi_runs(std::string_view text, Direction around);

/// Returns ")" for "(", and so on. Most characters are their own mirror images.
char32_t mirror_image_of(char32_t character);

}  // namespace oddsmith::manual
