#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/diagnostics/message.hpp"

/// This header collects the lines of the report that a migration ends with.
namespace oddsmith::migrate {

/// What is said several times is one line. It does not point into any text.
class MigrationReport {
 public:
  struct Line {
    Code code;  ///< This names the section: edit, approximation, needs_a_person or checked.
    std::string text;
    Place place;
  };

  /// It counts a location once, though a file that several documents share is rewritten for each.
  /// The subjects of one text are listed after it.
  void add(Code code, SourceLocation at, std::string text, std::string subject = {});
  void add_at(Code code, Place place, std::string text);
  /// This is for what is so common that only its number matters.
  void count(Code code, std::string text);
  void append(const MigrationReport& other);

  std::vector<Line> lines() const;

 private:
  struct Entry {
    Code code;
    std::string text;
    std::size_t count = 0;
    bool is_tally = false;
    std::vector<Place> places;  ///< These are only the first, each on a line of its own.
    bool has_more_places = false;
    std::set<std::string> subjects;
    std::set<std::pair<std::string, std::uint32_t>> locations;

    bool has_room() const;
    void add_place(Place place);
    std::string summary() const;
  };

  Entry& entry_for(Code code, std::string text);

  std::vector<Entry> entries_;
  std::map<std::pair<Code, std::string>, std::size_t> index_;
};

}  // namespace oddsmith::migrate
