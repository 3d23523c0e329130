#pragma once

#include "analysis/compare/trimmed_grammar.hpp"
#include "analysis/type_inclusion/inclusion.hpp"

namespace oddsmith::compare {

/// Asks what one side allows that the other does not.
struct InclusionCheck {
  InclusionCheck(TrimmedGrammar& wide, TrimmedGrammar& narrow) : sub(wide), super(narrow) {}

  TrimmedGrammar& sub;
  TrimmedGrammar& super;
  type_inclusion::ValueInclusion value_inclusion{sub.values, super.values};
};

/// Some way into an element: what my pattern still expects, and what each of its rivals does. The
/// rivals are their patterns that an element of this name could match.
struct ProductState {
  const SimplePattern* sub;
  SimplePatterns super;

  friend auto operator<=>(const ProductState&, const ProductState&) = default;
};

/// A way to get there.
struct StartTagCase {
  ProductState product;
  WitnessNodes attributes;
};

/// A way to go on to the end that my pattern allows.
struct ContentCase {
  std::vector<bool> is_allowed;  ///< By each rival.
  WitnessNodes parts;
};

/// An element that matches a leaf of mine, and of their leaves at most these.
struct Child {
  SimplePatterns matches;
  const WitnessNode* witness_node;
};

/// What may stand for each of my element leaves, by its id.
using Alphabet = std::vector<std::vector<Child>>;

/// The smallest element of each name, taken to match all their patterns of that name.
Alphabet alphabet_by_name(InclusionCheck& check);

/// A start tag for each stage that start tags can lead to.
std::vector<StartTagCase> enumerate_start_tags(
    InclusionCheck& check, const SplitContent& sub,
    const std::vector<const SplitContent*>& counterparts);

/// Enough endings that any other is allowed by all the rivals, or by at least the same as one of
/// these.
std::vector<ContentCase> enumerate_contents(InclusionCheck& check, const ProductState& product,
                                            const Alphabet& alphabet);

}  // namespace oddsmith::compare
