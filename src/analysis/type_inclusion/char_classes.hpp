#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "schema/datatypes/regex.hpp"
#include "schema/datatypes/regex_syntax.hpp"

/// This header partitions Unicode by the character classes of some regular expressions, so that a
/// search needs only one character from each part (minterms).
namespace oddsmith::type_inclusion {

/// Gives each character class a number.
class CharClassTable {
 public:
  using Class = std::uint32_t;

  /// The tree must stand for one character.
  Class add(const datatypes::RegexTree& character);
  bool has(Class set, char32_t character);

  /// Returns one character of XML for each way of being in some of `classes` and not in the others,
  /// and each of `literals`. Plain ones come first.
  std::vector<char32_t> alphabet(const std::vector<Class>& classes,
                                 const std::vector<char32_t>& literals);

 private:
  struct Entry {
    datatypes::Regex regex;
    std::vector<char32_t> edges;
    std::unordered_map<char32_t, bool> members;
  };

  std::vector<char32_t> candidates(std::vector<char32_t> edges);

  std::map<std::string, Class, std::less<>> numbers_;
  std::deque<Entry> entries_;
  std::vector<datatypes::CategoryRun> runs_;
};

}  // namespace oddsmith::type_inclusion
