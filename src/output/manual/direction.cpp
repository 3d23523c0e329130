#include "output/manual/direction.hpp"

#include <unicode/ubidi.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include "core/base/text.hpp"

namespace oddsmith::manual {
namespace {

/// Hebrew is the first script that runs from right to left, and its letters start with this byte.
bool is_before_hebrew(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](char c) { return static_cast<unsigned char>(c) < 0xD6; });
}

std::optional<Direction> pop_direction(std::string_view& text) {
  const UCharDirection type = u_charDirection(static_cast<UChar32>(pop_code_point(text)));
  if (type == U_LEFT_TO_RIGHT) return Direction::left_to_right;
  if (type == U_RIGHT_TO_LEFT || type == U_RIGHT_TO_LEFT_ARABIC) return Direction::right_to_left;
  return std::nullopt;
}

/// It stops counting at `enough`.
std::size_t count_letters(std::string_view text, Direction direction, std::size_t enough) {
  if (direction == Direction::right_to_left && is_before_hebrew(text)) return 0;
  std::size_t count = 0;
  while (!text.empty() && count < enough) {
    if (pop_direction(text) == direction) ++count;
  }
  return count;
}

std::size_t count_letters(std::span<const ManualNode> nodes, Direction direction,
                          std::size_t enough) {
  std::size_t count = 0;
  for (const ManualNode& node : nodes) {
    if (count == enough) break;
    if (node.kind == Kind::text) count += count_letters(node.text, direction, enough - count);
    const bool is_prose =
        node.kind != Kind::listing && node.kind != Kind::code && node.kind != Kind::footnote;
    if (is_prose) count += count_letters(node.children, direction, enough - count);
  }
  return count;
}

}  // namespace

bool has_right_to_left_letters(std::string_view text) {
  return count_letters(text, Direction::right_to_left, 1) > 0;
}

std::optional<Direction> direction_of(std::span<const ManualNode> nodes) {
  const std::size_t right_to_left = count_letters(nodes, Direction::right_to_left, SIZE_MAX);
  const std::size_t left_to_right =
      count_letters(nodes, Direction::left_to_right, right_to_left + 1);
  if (right_to_left > left_to_right) return Direction::right_to_left;
  if (left_to_right > 0) return Direction::left_to_right;
  return std::nullopt;
}

std::vector<BidiRun> bidi_runs(std::string_view text, Direction around) {
  const UBiDiLevel base = around == Direction::right_to_left ? 1 : 0;
  if (base == 0 && !text.empty() && is_before_hebrew(text)) return {{std::string(text), base}};
  const auto units = icu::UnicodeString::fromUTF8({text.data(), static_cast<int32_t>(text.size())});
  const icu::LocalUBiDiPointer bidi(ubidi_open());
  UErrorCode status = U_ZERO_ERROR;
  ubidi_setPara(bidi.getAlias(), units.getBuffer(), units.length(), base, nullptr, &status);
  if (U_FAILURE(status) != 0) return {{std::string(text), base}};
  std::vector<BidiRun> runs;
  for (int32_t start = 0, end = 0; start < units.length(); start = end) {
    UBiDiLevel level = 0;
    ubidi_getLogicalRun(bidi.getAlias(), start, &end, &level);
    runs.push_back({"", level});
    units.tempSubStringBetween(start, end).toUTF8String(runs.back().text);
  }
  return runs;
}

char32_t mirror_image_of(char32_t character) {
  return static_cast<char32_t>(u_charMirror(static_cast<UChar32>(character)));
}

}  // namespace oddsmith::manual
