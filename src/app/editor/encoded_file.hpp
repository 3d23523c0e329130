#pragma once

#include <optional>
#include <string>
#include <vector>

/// This header keeps the encoding and the line ends of a file while its text is edited.
namespace oddsmith::editor {

/// The text of a file in UTF-8, with its own line ends, and how to get its bytes back.
struct EncodedFile {
  /// Throws DiagnosticError if the bytes are not in the encoding that they claim.
  EncodedFile(const std::string& name, std::string bytes);
  EncodedFile() = default;

  /// Returns a changed text in the same encoding, unless the text declares another.
  std::string bytes_for(const std::string& changed) const;

  std::string text;
  std::string original;
};

/// Returns a text as a browser has it, with "\n" for each line end.
std::string with_plain_line_ends(std::string_view text);

/// `typed` is the whole new text, with plain line ends. Only the stretch of `text` that differs is
/// replaced, so the rest keeps its line ends.
std::string apply_text_change(const std::string& text, std::string_view typed);

}  // namespace oddsmith::editor
