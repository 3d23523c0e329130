#pragma once

#include <compare>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "oddsmith/diagnostic.hpp"

/// This header has the text of a file as an editor holds it, and the three ways to count in it:
/// bytes for the services, UTF-16 for editors, and characters for diagnostics.
namespace oddsmith::ide {

/// These are offsets in bytes of UTF-8. The end is just after the last byte.
struct Range {
  std::size_t start = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - start; }
  bool empty() const { return start == end; }
  /// A cursor touches a range at either end too.
  bool touches(std::size_t offset) const { return start <= offset && offset <= end; }
  bool touches(Range other) const { return start <= other.end && other.start <= end; }
  std::string_view in(std::string_view text) const { return text.substr(start, size()); }

  friend bool operator==(const Range&, const Range&) = default;
};

struct Replacement {
  Range range;
  std::string text;
};

/// The replacements must be in the order of the text, and must not overlap.
std::string replace_ranges(std::string_view text, std::span<const Replacement> replacements);

std::size_t count_utf16(std::string_view text);
/// Returns the offset after so many units of UTF-16, or the end of the text.
std::size_t offset_after_utf16(std::string_view text, std::size_t units);

/// Both count from 0. The character is counted in UTF-16, as JavaScript and LSP do.
struct Position {
  unsigned line = 0;
  unsigned character = 0;

  friend bool operator==(const Position&, const Position&) = default;
};

struct Location {
  std::string path;
  Position start;
  Position end;

  friend bool operator==(const Location&, const Location&) = default;
};

struct FileEdit {
  Location location;
  std::string new_text;
};

/// A line ends at LF, CRLF or a lone CR. Counting takes no longer in a file that is one long line.
class TextDocument {
 public:
  /// The text must be UTF-8.
  TextDocument(std::string path, std::string text)
      : path_(std::move(path)), text_(std::move(text)) {}

  const std::string& path() const { return path_; }
  std::string_view text() const { return text_; }

  void replace(Range range, std::string_view text);

  /// A position beyond the end of its line, or of the text, means that end.
  std::size_t offset_of(Position position) const;
  Position position_of(std::size_t offset) const;
  Location location_of(Range range) const;
  FileEdit edit_of(const Replacement& replacement) const;

  /// A place with no line is the start of the text.
  Range range_of(const Place& place) const;
  Place place_of(Range range) const;

  /// Returns the line break that the text uses.
  std::string_view newline() const;
  /// Returns the spaces and tabs with which the line of an offset starts.
  std::string_view indentation_at(std::size_t offset) const;

 private:
  /// This is how much comes before an offset. The columns count from the start of its line.
  struct Count {
    std::size_t offset = 0;
    unsigned line = 0;
    unsigned utf16_column = 0;
    unsigned character_column = 0;
  };
  using Column = unsigned Count::*;

  Count advance(Count count, std::size_t to) const;
  bool add_checkpoint() const;
  Count count_before(std::size_t offset) const;
  std::size_t offset_of(unsigned line, Column unit, unsigned column) const;
  unsigned byte_order_marks_on(unsigned line) const;

  std::string path_;
  std::string text_;
  /// They are evenly spaced, and reach only as far as someone has asked.
  mutable std::vector<Count> checkpoints_{1};
};

}  // namespace oddsmith::ide
