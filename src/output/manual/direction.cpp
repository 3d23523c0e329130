#include "output/manual/direction.hpp"

#include <unicode/ubidi.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include "core/base/text.hpp"

namespace oddsmith::manual {
namespace {

struct LetterCounts {
  std::size_t left_to_right = 0;
  std::size_t right_to_left = 0;

  void add(std::string_view text) {
    while (!text.empty()) {
      const UCharDirection type = u_charDirection(static_cast<UChar32>(pop_code_point(text)));
      if (type == U_LEFT_TO_RIGHT) ++left_to_right;
      if (type == U_RIGHT_TO_LEFT || type == U_RIGHT_TO_LEFT_ARABIC) ++right_to_left;
    }
  }

  void add(std::span<const ManualNode> nodes) {
    for (const ManualNode& node : nodes) {
      if (node.kind == Kind::text) add(node.text);
      const bool is_prose =
          node.kind != Kind::listing && node.kind != Kind::code && node.kind != Kind::footnote;
      if (is_prose) add(node.children);
    }
  }
};

}  // namespace

bool has_right_to_left_letters(std::string_view text) {
  // Hebrew is the first such script, and this is the first byte of its letters in UTF-8.
  constexpr unsigned char lowest_byte = 0xD6;
  const auto is_high = [](char c) { return static_cast<unsigned char>(c) >= lowest_byte; };
  if (std::none_of(text.begin(), text.end(), is_high)) return false;
  LetterCounts counts;
  counts.add(text);
  return counts.right_to_left > 0;
}

std::optional<Direction> direction_of(std::span<const ManualNode> nodes) {
  LetterCounts counts;
  counts.add(nodes);
  if (counts.right_to_left > counts.left_to_right) return Direction::right_to_left;
  if (counts.left_to_right > 0) return Direction::left_to_right;
  return std::nullopt;
}

std::vector<BidiRun> bidi_runs(std::string_view text, Direction around) {
  const UBiDiLevel base = around == Direction::right_to_left ? 1 : 0;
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
