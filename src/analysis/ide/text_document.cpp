#include "analysis/ide/text_document.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/xml/encoding.hpp"

namespace oddsmith::ide {
namespace {

constexpr std::size_t checkpoint_spacing = 2048;

/// Such a character takes two units of UTF-16.
bool starts_supplementary_character(char byte) { return static_cast<unsigned char>(byte) >= 0xF0U; }

bool is_line_break(char byte) { return byte == '\n' || byte == '\r'; }

}  // namespace

std::string replace_ranges(std::string_view text, std::span<const Replacement> replacements) {
  std::string result;
  result.reserve(text.size());
  std::size_t copied = 0;
  for (const auto& [range, new_text] : replacements) {
    result.append(Range{copied, range.start}.in(text)).append(new_text);
    copied = range.end;
  }
  return result.append(text.substr(copied));
}

std::size_t count_utf16(std::string_view text) {
  std::size_t count = count_characters(text);
  for (const char byte : text) count += starts_supplementary_character(byte) ? 1 : 0;
  return count;
}

std::size_t offset_after_utf16(std::string_view text, std::size_t units) {
  std::size_t at = 0;
  for (std::size_t count = 0; at < text.size(); ++at) {
    if (is_utf8_continuation(text[at])) continue;
    if (count >= units) break;
    count += starts_supplementary_character(text[at]) ? 2 : 1;
  }
  return at;
}

void TextDocument::replace(Range range, std::string_view text) {
  text_.replace(range.start, range.size(), text);
  // A checkpoint depends on the byte after it too, which may turn a CR into a CRLF.
  const std::size_t last_kept = (std::max<std::size_t>(range.start, 1) - 1) / checkpoint_spacing;
  checkpoints_.resize(std::min(checkpoints_.size(), last_kept + 1));
}

/// The line break CRLF is counted at its LF.
TextDocument::Count TextDocument::advance(Count count, std::size_t to) const {
  std::string_view stretch = Range{count.offset, to}.in(text_);
  std::size_t line_start = 0;
  for (auto at = stretch.find('\n'); at != std::string_view::npos; at = stretch.find('\n', at)) {
    ++count.line;
    line_start = ++at;
  }
  for (auto at = stretch.find('\r'); at != std::string_view::npos; at = stretch.find('\r', at)) {
    if (text_[count.offset + ++at] == '\n') continue;
    ++count.line;
    line_start = std::max(line_start, at);
  }
  if (line_start > 0) count.utf16_column = count.character_column = 0;
  stretch.remove_prefix(line_start);
  count.character_column += static_cast<unsigned>(count_characters(stretch));
  count.utf16_column += static_cast<unsigned>(count_utf16(stretch));
  count.offset = to;
  return count;
}

bool TextDocument::add_checkpoint() const {
  const std::size_t next = checkpoints_.back().offset + checkpoint_spacing;
  if (next > text_.size()) return false;
  checkpoints_.push_back(advance(checkpoints_.back(), next));
  return true;
}

TextDocument::Count TextDocument::count_before(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  const std::size_t index = offset / checkpoint_spacing;
  while (checkpoints_.size() <= index) add_checkpoint();
  return advance(checkpoints_[index], offset);
}

std::size_t TextDocument::offset_of(unsigned line, Column unit, unsigned column) const {
  const auto is_before = [&](const Count& count) {
    return count.line < line || (count.line == line && count.*unit < column);
  };
  while (is_before(checkpoints_.back()) && add_checkpoint()) continue;
  const auto after = std::partition_point(checkpoints_.begin(), checkpoints_.end(), is_before);
  Count count = after == checkpoints_.begin() ? Count{} : *std::prev(after);
  while (count.line < line && count.offset < text_.size()) {
    const auto from = text_.begin() + static_cast<std::ptrdiff_t>(count.offset);
    const auto line_break = std::find_if(from, text_.end(), is_line_break) - text_.begin();
    count = advance(count, std::min(static_cast<std::size_t>(line_break) + 1, text_.size()));
  }
  std::size_t at = count.offset;
  // A checkpoint may stand between the CR and the LF that end the line.
  if (at > 0 && text_[at - 1] == '\r' && text_[at] == '\n') return at - 1;
  for (unsigned reached = count.*unit; at < text_.size() && !is_line_break(text_[at]); ++at) {
    if (is_utf8_continuation(text_[at])) continue;
    if (reached >= column) break;
    reached += unit == &Count::utf16_column && starts_supplementary_character(text_[at]) ? 2 : 1;
  }
  return at;
}

std::size_t TextDocument::offset_of(Position position) const {
  return offset_of(position.line, &Count::utf16_column, position.character);
}

Position TextDocument::position_of(std::size_t offset) const {
  const Count count = count_before(offset);
  return {count.line, count.utf16_column};
}

Location TextDocument::location_of(Range range) const {
  return {path_, position_of(range.start), position_of(range.end)};
}

FileEdit TextDocument::edit_of(const Replacement& replacement) const {
  return {location_of(replacement.range), replacement.text};
}

/// Diagnostics do not count a byte-order mark, though an editor that keeps it in its text does.
unsigned TextDocument::byte_order_marks_on(unsigned line) const {
  return line == 0 && text_.starts_with(xml::utf8_bom) ? 1 : 0;
}

Range TextDocument::range_of(const Place& place) const {
  if (place.line == 0) return {};
  const auto find = [&](unsigned line, unsigned column) {
    return offset_of(line - 1, &Count::character_column,
                     std::max(column, 1U) - 1 + byte_order_marks_on(line - 1));
  };
  const std::size_t start = find(place.line, place.column);
  if (place.end_line == 0) return {start, start};
  return {start, std::max(start, find(place.end_line, place.end_column))};
}

Place TextDocument::place_of(Range range) const {
  const auto column_of = [&](const Count& count) {
    return std::max(count.character_column + 1 - byte_order_marks_on(count.line), 1U);
  };
  const Count start = count_before(range.start);
  const Count end = count_before(range.end);
  return {.file = path_,
          .line = start.line + 1,
          .column = column_of(start),
          .end_line = end.line + 1,
          .end_column = column_of(end)};
}

std::string_view TextDocument::newline() const {
  const std::size_t at = text_.find('\n');
  return at != std::string::npos && at > 0 && text_[at - 1] == '\r' ? "\r\n" : "\n";
}

std::string_view TextDocument::indentation_at(std::size_t offset) const {
  const std::string_view before = text().substr(0, offset);
  const std::string_view line = before.substr(before.find_last_of("\r\n") + 1);
  return line.substr(0, line.find_first_not_of(" \t"));
}

}  // namespace oddsmith::ide
