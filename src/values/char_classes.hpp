#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "grammar/regex.hpp"
#include "grammar/regex_syntax.hpp"

namespace oddsmith::values {

/// The classes of characters in regular expressions, each as a number.
class CharClassTable {
 public:
  using Class = std::uint32_t;

  /// For a tree of one character.
  Class add(const grammar::RegexTree& character);
  bool has(Class set, char32_t character);

  /// One character of XML for each way of being in some of `classes` and not in the others, and
  /// each of `literals`. Plain ones come first.
  std::vector<char32_t> alphabet(const std::vector<Class>& classes,
                                 const std::vector<char32_t>& literals);

 private:
  struct Entry {
    grammar::Regex regex;
    std::vector<char32_t> edges;
    std::unordered_map<char32_t, bool> members;
  };

  std::vector<char32_t> candidates(std::vector<char32_t> edges);

  std::map<std::string, Class, std::less<>> numbers_;
  std::deque<Entry> entries_;
  std::vector<grammar::CategoryRun> runs_;
};

}  // namespace oddsmith::values
