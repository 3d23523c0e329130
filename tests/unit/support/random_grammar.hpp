#pragma once

#include <random>
#include <string>
#include <vector>

/// Small grammars and documents, and a matcher that tries every way. It shares no code with the
/// product.
namespace oddsmith::test {

struct Rule {
  enum class Kind {
    empty,
    text,
    value,
    element,
    attribute,
    choice,
    group,
    interleave,
    optional,
    repeat
  };

  Kind kind = Kind::empty;
  char name = 0;  ///< Of an attribute, '*' for any; of a value; the number of an element.
  std::vector<Rule> parts;
};

struct SmallGrammar {
  struct Element {
    char name;  ///< '*' for any.
    Rule content;
  };

  std::vector<Element> elements;  ///< The first is the root. Several may have one name.

  std::string as_relax_ng() const;
};

struct Tree {
  char name;  ///< In a text, what it says.
  bool is_text = false;
  std::vector<std::pair<char, char>> attributes;
  std::vector<Tree> children;
};

SmallGrammar random_grammar(std::mt19937& random);
SmallGrammar mutated(SmallGrammar grammar, std::mt19937& random);

/// Every document of up to so many elements, attributes and texts.
std::vector<Tree> all_documents(int most_pieces);

bool accepts(const SmallGrammar& grammar, const Tree& document);

}  // namespace oddsmith::test
