#pragma once

#include <optional>
#include <string>

#include "core/diagnostics/codes.hpp"
#include "core/diagnostics/source_location.hpp"

/// This header has the one type in which every part of the program reports something. A Message
/// points into texts by offsets, and becomes a public Diagnostic, with lines and columns, when it
/// is collected.
namespace oddsmith {

/// A word that the user wrote, and the one that was probably meant. It becomes a fix.
struct Correction {
  std::string written;
  std::string meant;
  /// The word was given with the call, though the message points into a file.
  bool is_argument = false;
};

/// What the user can do about a message.
struct Hint {
  Hint() = default;
  Hint(std::string words) : text(std::move(words)) {}
  Hint(const char* words) : text(words) {}
  Hint(std::string words, std::optional<Correction> suggested)
      : text(std::move(words)), correction(std::move(suggested)) {}

  bool empty() const { return text.empty(); }

  std::string text;
  std::optional<Correction> correction;
};

struct Message {
  Code code;
  SourceLocation at;
  std::string text;
  Hint hint;
  /// This is a second place that bears on it, such as the other side of a conflict.
  SourceLocation other;
  std::string other_message;
  Severity severity = default_severity(code);
};

/// Works out the lines, the columns and the fix. The texts must still be in memory.
Diagnostic to_diagnostic(const Message& message);
/// Does the same for a message whose place is known only as a Place, or only as a file.
Diagnostic to_diagnostic(const Message& message, Place place);

}  // namespace oddsmith
