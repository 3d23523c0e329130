#pragma once

#include <functional>
#include <optional>

#include "analysis/type_inclusion/char_classes.hpp"

/// This header defines regular languages with intersection and complement. They are interned
/// (hash-consing), and searched by Brzozowski's derivatives ("Derivatives of Regular Expressions",
/// 1964).
namespace oddsmith::type_inclusion {

/// This is the outcome of a search for a string.
struct SearchResult {
  std::optional<std::string> text;
  /// Where there is no text, this tells whether it is proved that there can be none.
  bool is_conclusive = true;
};

/// Owns the languages, each of which is known by a number.
class RegularLanguages {
 public:
  using Set = std::uint32_t;

  static constexpr Set none = 0;
  static constexpr Set empty = 1;  ///< It has only the empty string.
  static constexpr Set all = 2;

  RegularLanguages();

  Set literal(std::string_view text);
  /// The expression is in the syntax of XML Schema.
  Set regex(std::string_view expression);

  Set concat(Set a, Set b);
  Set repeat(Set set, Occurs occurs);
  Set unite(Set a, Set b);
  Set intersect(Set a, Set b);
  Set minus(Set a, Set b);

  /// Returns the strings that are in `set` once their white space is collapsed.
  Set collapsing(Set set) { return spaced(Kind::before_words, set); }
  /// Returns the strings that are in `set` once each tab and line end has become a space.
  Set replacing(Set set) { return spaced(Kind::replacing, set); }

  /// Returns what may follow a first character.
  Set after(Set set, char32_t character);
  bool has(Set set, std::string_view text);

  /// Returns a short member that passes `test`. Not all the members are tried.
  SearchResult find(Set set, const std::function<bool(const std::string&)>& test);

  bool is_surely_empty(Set set) {
    const SearchResult found = find(set, [](const std::string& /*text*/) { return true; });
    return !found.text && found.is_conclusive;
  }

 private:
  enum class Kind : std::uint8_t {
    none,
    empty,
    literal,
    one_of,
    concat,
    repeat,
    unite,
    intersect,
    complement,
    replacing,
    before_words,
    in_word,
    after_word,
  };
  struct Term {
    Kind kind;
    bool nullable = false;
    Set first = 0;
    Set second = 0;
    unsigned low = 0;  ///< This is the character, the class, or the least count.
    unsigned high = 0;

    friend auto operator<=>(const Term&, const Term&) = default;
  };

  Set intern(const Term& term);
  Set from_tree(const datatypes::RegexTree& tree);
  Set complement(Set set);
  Set spaced(Kind kind, Set set);
  Set combine(Kind kind, Set a, Set b);
  Set derive(Set set, char32_t character);
  Set derive_spaced(const Term& term, char32_t character);
  std::vector<char32_t> alphabet_of(Set set);

  CharClassTable characters_;
  std::vector<Term> terms_;
  std::map<Term, Set> index_;
  std::map<std::string, Set, std::less<>> regexes_;
  std::unordered_map<std::uint64_t, Set> derivatives_;
};

}  // namespace oddsmith::type_inclusion
