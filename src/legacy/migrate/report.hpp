#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/diagnostics/source_location.hpp"

namespace oddsmith::migrate {

/// A line of the report.
struct Note {
  enum class Kind { edit, approximation, manual_action, check };

  Kind kind;
  std::string text;
  SourceLocation at;

  friend bool operator==(const Note& a, const Note& b) {
    const auto name = [](const Note& note) {
      return note.at.text == nullptr ? "" : note.at.text->name;
    };
    return a.kind == b.kind && a.text == b.text && a.at.offset == b.at.offset && name(a) == name(b);
  }
};

/// Each once, though a file that several documents share is rewritten for each.
class MigrationReport {
 public:
  void add(Note::Kind kind, SourceLocation at, std::string text) {
    Note note{kind, std::move(text), at};
    if (std::find(all_.begin(), all_.end(), note) == all_.end()) all_.push_back(std::move(note));
  }

  const std::vector<Note>& all() const { return all_; }

 private:
  std::vector<Note> all_;
};

}  // namespace oddsmith::migrate
