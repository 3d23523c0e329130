#include <fmt/core.h>
#include <unicode/uchar.h>

#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "core/diagnostics/codes.hpp"
#include "oddsmith/diagnostic.hpp"

namespace oddsmith {
namespace {

std::string_view first_characters(std::string_view text, std::size_t count) {
  std::string_view rest = text;
  for (; count > 0 && !rest.empty(); --count) pop_code_point(rest);
  return text.substr(0, text.size() - rest.size());
}

/// On a terminal, a combining mark takes no cell, and an ideograph two.
std::size_t display_width(char32_t character) {
  constexpr char32_t first_mark = 0x300;
  if (character < first_mark) return 1;
  const auto code = static_cast<UChar32>(character);
  const int category = u_charType(code);
  if (category == U_NON_SPACING_MARK || category == U_ENCLOSING_MARK || category == U_FORMAT_CHAR)
    return 0;
  const int width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

/// Returns how wide the first `count` characters are. The line may have fewer.
std::size_t width_of(std::string_view line, std::size_t count) {
  std::size_t cells = 0;
  for (; count > 0; --count) cells += line.empty() ? 1 : display_width(pop_code_point(line));
  return cells;
}

/// Returns a caret and tildes for the part of the range that lies in `rest`, where it starts.
std::string underline(const Place& place, std::string_view rest) {
  std::size_t count = count_characters(rest);
  if (place.end_line <= place.line)
    count =
        std::min<std::size_t>(count, place.end_column - std::min(place.column, place.end_column));
  return '^' + std::string(std::max<std::size_t>(width_of(rest, count), 1) - 1, '~');
}

/// The source line with the range underlined. A long line is cut to a window around it.
std::string excerpt(const Place& place) {
  constexpr std::size_t width = 110;
  constexpr std::size_t lead = 50;
  if (trim(place.source_line).empty()) return {};
  std::string_view line = place.source_line;
  std::size_t column = place.column - 1 - place.characters_left_out;
  for (; column > 0 && !line.empty() && is_space(line.front()); --column) line.remove_prefix(1);
  std::string_view opening;
  if (column > width - 20) {
    line.remove_prefix(first_characters(line, column - lead).size());
    opening = "...";
    column = lead;
  }
  const std::string_view shown = first_characters(line, width);
  const std::string indent(opening.size() + width_of(shown, column), ' ');
  const std::string_view rest = shown.substr(first_characters(shown, column).size());
  return fmt::format("{:>6} | {}{}{}\n       | {}{}\n", place.line, opening,
                     sanitize_for_terminal(shown), shown.size() < line.size() ? "..." : "", indent,
                     underline(place, rest));
}

std::string entry(const Place& place, Severity severity, std::string_view message) {
  std::string where = place.file.empty() ? "oddsmith" : sanitize_for_terminal(place.file);
  if (place.line > 0) where += fmt::format(":{}:{}", place.line, place.column);
  return fmt::format("{}: {}: {}\n{}", where, name_of(severity), sanitize_for_terminal(message),
                     excerpt(place));
}

using Json = nlohmann::ordered_json;

Json fields_of(const Place& place) {
  return {{"file", place.file}, {"line", place.line}, {"column", place.column}};
}

/// A place that was given no end is an empty range.
void add_end(const Place& place, Json& object) {
  const bool has_end = place.end_line > 0;
  object["end_line"] = has_end ? place.end_line : place.line;
  object["end_column"] = has_end ? place.end_column : place.column;
}

Json fix_as_json(const Fix& fix) {
  Json edits = Json::array();
  for (const TextEdit& edit : fix.edits) {
    Json& entry = edits.emplace_back(fields_of(edit.range));
    add_end(edit.range, entry);
    entry["new_text"] = edit.new_text;
  }
  return {{"title", fix.title}, {"edits", std::move(edits)}};
}

}  // namespace

std::string to_text(const Diagnostic& diagnostic) {
  std::string text = entry(diagnostic.place, diagnostic.severity, diagnostic.message);
  if (!diagnostic.hint.empty())
    text += fmt::format("  hint: {}\n", sanitize_for_terminal(diagnostic.hint));
  for (const auto& related : diagnostic.related) {
    text += entry(related.place, Severity::note, related.message);
  }
  return text;
}

std::string to_json(const Diagnostic& diagnostic) {
  auto object = fields_of(diagnostic.place);
  object["severity"] = name_of(diagnostic.severity);
  object["code"] = diagnostic.code;
  object["message"] = diagnostic.message + (diagnostic.hint.empty() ? "" : "; " + diagnostic.hint);
  for (const auto& related : diagnostic.related) {
    auto entry = fields_of(related.place);
    entry["message"] = related.message;
    add_end(related.place, entry);
    object["related"].push_back(std::move(entry));
  }
  add_end(diagnostic.place, object);
  object["hint"] = diagnostic.hint;
  object["fixes"] = Json::array();
  for (const Fix& fix : diagnostic.fixes) object["fixes"].push_back(fix_as_json(fix));
  // A file name need not be UTF-8.
  return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

}  // namespace oddsmith
