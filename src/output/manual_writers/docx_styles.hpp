#pragma once

#include <string>
#include <string_view>
#include <vector>

/// This header defines the styles and the numberings of a Word manual, in WordprocessingML.
namespace oddsmith::manual_writers::word {

/// Lengths are in twentieths of a point.
inline constexpr int text_width = 9000;
inline constexpr int step = 360;
inline constexpr unsigned deepest_level = 8;

/// Every document has these numberings. Those of its ordered lists follow.
enum Numbering : unsigned { chapters = 1, appendices, bullets, first_list };

struct NamedStyle {
  std::string id;
  std::string name;  ///< Word knows a style by this, and translates only the id.
  std::string xml;
};

/// Returns the w:docDefaults.
std::string style_defaults(std::string_view language);

std::vector<NamedStyle> styles();

/// Returns the content of w:numbering, for ordered lists that stand at these levels.
std::string numbering(const std::vector<unsigned>& list_levels);

}  // namespace oddsmith::manual_writers::word
