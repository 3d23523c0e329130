#include "core/diagnostics/source_location.hpp"

#include "core/base/tags.hpp"
#include "core/base/text.hpp"

namespace oddsmith {
namespace {

constexpr std::size_t line_margin = 1000;

/// The part of the line that leads up to an offset.
std::string_view line_prefix(std::string_view bytes, std::size_t offset) {
  std::string_view lead = bytes.substr(0, offset).substr(offset - std::min(offset, line_margin));
  lead.remove_prefix(std::max(lead.rfind('\r') + 1, lead.rfind('\n') + 1));
  while (!lead.empty() && is_utf8_continuation(lead.front())) lead.remove_prefix(1);
  return lead;
}

std::string_view line_suffix(std::string_view bytes, std::size_t offset) {
  std::size_t end = std::min(offset + line_margin, bytes.size());
  while (end > offset && end < bytes.size() && is_utf8_continuation(bytes[end])) --end;
  const std::string_view tail = bytes.substr(offset, end - offset);
  // find_first_of() makes a call for each byte, which is slow on a long line.
  return tail.substr(0, std::min(tail.find('\r'), tail.find('\n')));
}

/// Returns where the value ends if `="..."` follows a name on this line, and else where the name
/// ends.
std::size_t attribute_end(std::string_view line, std::size_t name_end) {
  const std::size_t sign = line.find_first_not_of(" \t", name_end);
  if (sign == std::string_view::npos || line[sign] != '=') return name_end;
  const std::size_t quote = line.find_first_not_of(" \t", sign + 1);
  if (quote == std::string_view::npos || (line[quote] != '"' && line[quote] != '\''))
    return name_end;
  const std::size_t closing = line.find(line[quote], quote + 1);
  return closing == std::string_view::npos ? name_end : closing + 1;
}

std::size_t token_size(std::string_view line) {
  if (line.empty()) return 0;
  if (is_name_byte(line.front())) return attribute_end(line, qualified_name_end(line, 0));
  if (line.front() == '<') {
    const bool has_mark = line.size() > 1 && contains(std::string_view("/?!"), line[1]);
    return qualified_name_end(line, has_mark ? 2 : 1);
  }
  if (line.front() != '&' && line.front() != '%' && line.front() != '#') return 1;
  const std::size_t end = qualified_name_end(line, 1);
  return line.substr(end).starts_with(';') ? end + 1 : end;
}

}  // namespace

std::string_view rest_of_line(const Place& place) {
  std::string_view rest = place.source_line;
  for (auto column = place.characters_left_out + 1; column < place.column && !rest.empty();
       ++column)
    pop_code_point(rest);
  return rest;
}

void extend_over_token(Place& place) {
  const std::string_view rest = rest_of_line(place);
  place.end_line = place.line;
  place.end_column =
      place.column + static_cast<unsigned>(count_characters(rest.substr(0, token_size(rest))));
}

Place to_place(SourceLocation location) {
  if (location.text == nullptr) return {};
  const std::string_view bytes = location.text->bytes;
  const std::size_t offset = std::min<std::size_t>(location.offset, bytes.size());
  const LineIndex::Count start = location.text->line_index.before(bytes, offset);
  const std::string_view prefix = line_prefix(bytes, offset);
  Place place{
      .file = location.text->name,
      .line = start.lines + 1,
      .column = start.characters + 1,
      .source_line = std::string(prefix).append(line_suffix(bytes, offset)),
      .characters_left_out = start.characters - static_cast<unsigned>(count_characters(prefix))};
  if (location.length == 0) {
    extend_over_token(place);
    return place;
  }
  const LineIndex::Count end =
      location.text->line_index.before(bytes, std::min(offset + location.length, bytes.size()));
  place.end_line = end.lines + 1;
  place.end_column = end.characters + 1;
  return place;
}

}  // namespace oddsmith
