#include "core/diagnostics/source_location.hpp"

#include "core/base/text.hpp"

namespace oddsmith {
namespace {

constexpr std::size_t line_margin = 1000;

/// The part of the line that leads up to an offset.
std::string_view line_prefix(std::string_view bytes, std::size_t offset) {
  std::string_view lead = bytes.substr(0, offset).substr(offset - std::min(offset, line_margin));
  lead.remove_prefix(lead.find_last_of("\r\n") + 1);
  while (!lead.empty() && is_utf8_continuation(lead.front())) lead.remove_prefix(1);
  return lead;
}

std::string_view line_suffix(std::string_view bytes, std::size_t offset) {
  std::size_t end = std::min(offset + line_margin, bytes.size());
  while (end > offset && end < bytes.size() && is_utf8_continuation(bytes[end])) --end;
  const std::string_view tail = bytes.substr(offset, end - offset);
  return tail.substr(0, tail.find_first_of("\r\n"));
}

}  // namespace

Place to_place(SourceLocation position) {
  if (position.text == nullptr) return {};
  const std::string_view bytes = position.text->bytes;
  const std::size_t offset = std::min<std::size_t>(position.offset, bytes.size());
  const auto [lines, characters] = position.text->line_index.before(bytes, offset);
  const std::string_view lead = line_prefix(bytes, offset);
  return {.file = position.text->name,
          .line = lines + 1,
          .column = characters + 1,
          .source_line = std::string(lead).append(line_suffix(bytes, offset)),
          .characters_left_out = characters - static_cast<unsigned>(count_characters(lead))};
}

}  // namespace oddsmith
