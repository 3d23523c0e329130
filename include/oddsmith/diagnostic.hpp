#pragma once

#include <string>
#include <vector>

namespace oddsmith {

enum class Severity { note, warning, error };

/// Whose fault an error is. The program exits with 1 for the input, and 2 for the environment.
enum class Blame { input, environment };

/// A range in a file. Lines and columns count characters from 1; 0 means that there is none.
struct Place {
  std::string file;
  unsigned line = 0;
  unsigned column = 0;
  std::string source_line;
  unsigned characters_left_out = 0;  ///< Of a long line, before `source_line`.
  unsigned end_line = 0;
  unsigned end_column = 0;  ///< This is the column just after the range.
};

/// A second place that bears on a diagnostic, such as the other side of a conflict.
struct RelatedPlace {
  Place place;
  std::string message;
};

/// Puts new text in the place of a range.
struct TextEdit {
  Place range;
  std::string new_text;
};

/// A change that would probably mend what a diagnostic reports. Its edits do not overlap, are in
/// the order of the file, and all refer to the text as it was before any of them.
struct Fix {
  std::string title;
  /// There are none if no file spells the mistake out, as when it is in an argument of the call.
  std::vector<TextEdit> edits;
};

struct Diagnostic {
  Severity severity = Severity::error;
  std::string code;  ///< Stable, for programs; docs/reference/codes.md lists them.
  std::string message;
  Place place;
  std::string hint;
  std::vector<RelatedPlace> related;
  Blame blame = Blame::input;
  std::vector<Fix> fixes = {};
};

/// As a compiler prints it: place and message, the source line with the range underlined, and the
/// hint.
std::string to_text(const Diagnostic& diagnostic);

/// One JSON object on one line.
std::string to_json(const Diagnostic& diagnostic);

}  // namespace oddsmith
