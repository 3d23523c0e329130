#pragma once

#include "odd/patch/snapshot.hpp"

/// This header has undo and redo for the texts of an ODD.
namespace oddsmith::editor {

/// Earlier and later versions of the texts, each kept as its difference from the next.
class UndoHistory {
 public:
  /// A file that only `after` has was read and not changed, so it needs no record.
  void record(const patch::OddTexts& before, const patch::OddTexts& after);

  bool can_undo() const { return !past_.empty(); }
  bool can_redo() const { return !future_.empty(); }
  patch::OddTexts undo(patch::OddTexts texts) { return step(std::move(texts), past_, future_); }
  patch::OddTexts redo(patch::OddTexts texts) { return step(std::move(texts), future_, past_); }

 private:
  struct Splice {
    std::string file;
    std::size_t offset;
    std::size_t length;
    std::string text;
  };
  using Step = std::vector<Splice>;

  static patch::OddTexts step(patch::OddTexts texts, std::vector<Step>& from,
                              std::vector<Step>& to);

  std::vector<Step> past_;
  std::vector<Step> future_;
};

}  // namespace oddsmith::editor
