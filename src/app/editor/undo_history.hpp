#pragma once

#include <string>
#include <vector>

/// This header has undo and redo for the text of an ODD.
namespace oddsmith::editor {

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
