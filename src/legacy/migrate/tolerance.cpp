#include "legacy/migrate/tolerance.hpp"

#include <fmt/core.h>

#include "core/limits/limits.hpp"
#include "core/xml/node.hpp"
#include "legacy/p4/customisation.hpp"

namespace oddsmith::migrate {
namespace {

/// Returns nothing if text would be missing from the result.
std::optional<Tolerance> tolerance_needed(const sgml::ParseResult& parsed) {
  const auto is_general = [](const sgml::UndeclaredEntity& each) { return !each.is_parameter; };
  if (parsed.lacks_files() || lacks_structure(parsed) || parsed.events.empty() ||
      parsed.errors.size() >= limits::sgml_errors ||
      std::any_of(parsed.undeclared_entities.begin(), parsed.undeclared_entities.end(), is_general))
    return std::nullopt;
  Tolerance needed = Tolerance::invalid_values;
  for (const Message& error : parsed.errors) {
    if (error.code == Code::limit) return std::nullopt;
    constexpr std::array of_values{Code::attribute_not_allowed, Code::missing_attribute,
                                   Code::bad_value, Code::duplicate_id, Code::unknown_id};
    if (!contains(of_values, error.code)) needed = Tolerance::invalid_structure;
  }
  return needed;
}

}  // namespace

bool lacks_structure(const sgml::ParseResult& parsed) {
  return parsed.dtd.find(parsed.dtd.root) == nullptr ||
         (p4::is_modular(parsed.dtd) && p4::selection_of(parsed).bases.empty());
}

bool report_errors(const sgml::ParseResult& parsed, Tolerance tolerance, MigrationReport& notes,
                   Diagnostics& diagnostics) {
  const std::optional<Tolerance> needed =
      parsed.errors.empty() ? std::nullopt : tolerance_needed(parsed);
  if (!needed) return p4::report(parsed, diagnostics);
  for (Message error : parsed.errors) {
    if (*needed <= tolerance) {
      notes.add(Code::needs_a_person, error.at, "the original is not valid: " + error.text);
      continue;
    }
    if (error.hint.empty() && error.at == parsed.errors.front().at)
      error.hint = "correct it, or give --keep-going to convert the document as it is";
    diagnostics.add(Severity::error, std::move(error));
  }
  return *needed <= tolerance;
}

void note_guessed_encodings(const sgml::ParseResult& parsed, MigrationReport& notes) {
  for (const Place& place : parsed.guessed_encodings)
    notes.add_at(
        Code::needs_a_person, place,
        "this byte is not UTF-8, so the whole file is read as Windows-1252; if its accents "
        "are wrong, correct the byte or give --encoding");
}

void note_control_characters(std::string_view text, SourceLocation at, MigrationReport& notes) {
  while (!text.empty()) {
    const unsigned c = pop_code_point(text);
    if (c >= 0x80 && c < 0xA0)
      notes.add(
          Code::needs_a_person, at,
          fmt::format("character {} is an invisible control in XML; was one of Windows meant?", c));
    if (c < ' ' && !is_space(static_cast<char>(c)))
      notes.add(Code::needs_a_person, at,
                fmt::format("XML cannot have character {}; U+FFFD stands for it", c));
  }
}

std::string_view target_of_instruction(std::string_view text) {
  const StringViews words = split_whitespace(text);
  const bool has_target = !words.empty() && text.starts_with(words.front()) &&
                          xml::is_ncname(words.front()) && ascii_lower(words.front()) != "xml";
  return has_target ? words.front() : "";
}

}  // namespace oddsmith::migrate
