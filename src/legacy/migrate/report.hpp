#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/diagnostics/message.hpp"

/// This header collects the lines of the report that a migration ends with.
namespace oddsmith::migrate {

/// It has each line once, though a file that several documents share is rewritten for each.
class MigrationReport {
 public:
  /// The code names the section: edit, approximation, needs_a_person or checked.
  void add(Code code, SourceLocation at, std::string text) {
    const auto is_same = [&](const Message& line) {
      return line.code == code && line.text == text && line.at.offset == at.offset &&
             file_of(line.at) == file_of(at);
    };
    if (std::none_of(lines_.begin(), lines_.end(), is_same))
      lines_.push_back({code, at, std::move(text)});
  }

  const std::vector<Message>& all() const { return lines_; }

 private:
  static std::string_view file_of(SourceLocation at) {
    return at.text == nullptr ? std::string_view() : at.text->name;
  }

  std::vector<Message> lines_;
};

}  // namespace oddsmith::migrate
