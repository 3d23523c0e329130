#pragma once

#include "legacy/migrate/report.hpp"
#include "legacy/sgml/parser.hpp"

/// This header decides which faults of an SGML original bar its migration, and tells of the others.
namespace oddsmith::migrate {

enum class Tolerance {
  none,
  invalid_values,     ///< Faults of attributes and IDs, which leave no doubt about the structure.
  invalid_structure,  ///< Also those after which the parser has guessed where an element ends.
};

/// Tells whether the DTD is too damaged to show where tags were left out.
bool lacks_structure(const sgml::ParseResult& parsed);

/// Returns whether to go on. The errors are then in the report, and otherwise among the
/// diagnostics.
bool report_errors(const sgml::ParseResult& parsed, Tolerance tolerance, MigrationReport& notes,
                   Diagnostics& diagnostics);

void note_guessed_encodings(const sgml::ParseResult& parsed, MigrationReport& notes);

/// Windows has its quotation marks and dashes where Unicode has controls.
void note_control_characters(std::string_view text, SourceLocation at, MigrationReport& notes);

/// Returns the word that a processing instruction of SGML starts with, if XML takes that as a
/// target.
std::string_view target_of_instruction(std::string_view text);

}  // namespace oddsmith::migrate
