#pragma once

#include <array>

#include "core/diagnostics/message.hpp"
#include "legacy/p5/tree.hpp"

/// This header accounts for each text, attribute value, comment and instruction of a document. It
/// looks only at the tree before and after, and so does not trust the conversion.
namespace oddsmith::p5 {

struct Account {
  struct Counts {
    std::size_t unchanged = 0;
    std::size_t converted = 0;
    std::size_t dropped = 0;
    std::size_t lost = 0;

    std::size_t total() const { return unchanged + converted + dropped + lost; }
  };

  Counts texts;
  Counts values;
  Counts comments;
  Counts instructions;

  Account& operator+=(const Account& other);
};

class Ledger {
 public:
  /// Gives each part of the original its origin. White space alone does not count.
  explicit Ledger(Node& document);

  /// Says that a value is left out on purpose, as a default is.
  void note_dropped(Origin origin) { note(origin, Fate::dropped); }
  /// Says that a part has gone into a value that has another origin.
  void note_merged(Origin origin);

  /// Adds an error for each part that is lost, and for each text that is changed or new.
  Account settle(const Node& document, std::vector<Message>& errors);

 private:
  /// The better fate is the later one.
  enum class Fate { lost, dropped, converted, unchanged };

  struct Entry {
    Account::Counts Account::*kind;
    std::size_t hash;
    SourceLocation at;
    Fate fate = Fate::lost;
    bool is_merged = false;
  };

  void enter(Node& node);
  Origin add_entry(Account::Counts Account::*kind, std::string_view text, SourceLocation at);
  void note(Origin origin, Fate fate);
  void find_in(const Node& parent, std::vector<Message>& errors);
  bool find_part(Origin origin, Account::Counts Account::*kind, std::string_view text);

  std::vector<Entry> entries_;
};

}  // namespace oddsmith::p5
