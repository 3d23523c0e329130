#pragma once

#include <string>
#include <vector>

namespace oddsmith {

enum class Severity { note, warning, error };

/// Whose fault an error is. The program exits with 1 for the input, and 2 for the environment.
enum class Blame { input, environment };

/// A place in a file. Lines and columns count characters from 1; 0 means that there is none.
struct Place {
  std::string file;
  unsigned line = 0;
  unsigned column = 0;
  std::string source_line;
  unsigned characters_left_out = 0;  ///< Of a long line, before `source_line`.
};

/// A second place that bears on a diagnostic, such as the other side of a conflict.
struct RelatedPlace {
  Place place;
  std::string message;
};

struct Diagnostic {
  Severity severity = Severity::error;
  std::string code;  ///< Stable, for programs; docs/diagnostics.md lists them.
  std::string message;
  Place place;
  std::string hint;
  std::vector<RelatedPlace> related;
  Blame blame = Blame::input;
};

/// As a compiler prints it: place and message, source line, caret, hint.
std::string to_text(const Diagnostic& diagnostic);

/// One JSON object on one line.
std::string to_json(const Diagnostic& diagnostic);

}  // namespace oddsmith
