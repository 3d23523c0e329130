#pragma once

#include <optional>
#include <string>
#include <vector>

namespace oddsmith::editor {

/// The text of a file in UTF-8, with its own line ends, and how to get its bytes back.
struct EncodedFile {
  /// Throws DiagnosticError if the bytes are not in the encoding that they claim.
  EncodedFile(const std::string& name, std::string bytes);
  EncodedFile() = default;

  /// In the same encoding, unless the text declares another.
  std::string bytes_for(const std::string& changed) const;

  std::string text;
  std::string original;
};

/// As a browser has it, with "\n" for each line end.
std::string with_plain_line_ends(std::string_view text);

/// `text` with the one stretch replaced in which `typed`, which has plain line ends, differs.
std::string apply_text_change(const std::string& text, std::string_view typed);

/// Earlier and later versions of a text, each kept as its difference from the next.
class UndoHistory {
 public:
  void record(const std::string& before, const std::string& after);
  bool can_undo() const { return !past_.empty(); }
  bool can_redo() const { return !future_.empty(); }
  std::string undo(std::string text) { return step(std::move(text), past_, future_); }
  std::string redo(std::string text) { return step(std::move(text), future_, past_); }

 private:
  struct Splice {
    std::size_t offset;
    std::size_t length;
    std::string text;
  };

  static std::string step(std::string text, std::vector<Splice>& from, std::vector<Splice>& to);

  std::vector<Splice> past_;
  std::vector<Splice> future_;
};

}  // namespace oddsmith::editor
