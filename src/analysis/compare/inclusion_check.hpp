#pragma once

#include "analysis/compare/trimmed_grammar.hpp"
#include "analysis/type_inclusion/inclusion.hpp"

/// This header declares the steps of the test that one grammar, `sub`, allows nothing beyond
/// another, `super`. They explore the product of an element pattern of `sub` with its counterparts,
/// which are the patterns of `super` that an element of the same name could match.
namespace oddsmith::compare {

/// Holds the two grammars of one test.
struct InclusionCheck {
  InclusionCheck(TrimmedGrammar& sub_grammar, TrimmedGrammar& super_grammar)
      : sub(sub_grammar), super(super_grammar) {}

  TrimmedGrammar& sub;
  TrimmedGrammar& super;
  type_inclusion::ValueInclusion value_inclusion{sub.values, super.values};
};

/// This is a state inside an element: what the pattern of `sub` still expects, and what each of its
/// counterparts does.
struct ProductState {
  const SimplePattern* sub;
  SimplePatterns super;

  friend auto operator<=>(const ProductState&, const ProductState&) = default;
};

/// This is a state, with attributes that lead to it.
struct StartTagCase {
  ProductState product;
  WitnessNodes attributes;
};

/// This is content with which the pattern of `sub` can go on to the end.
struct ContentCase {
  std::vector<bool> is_allowed;  ///< It has a flag for each counterpart.
  WitnessNodes parts;
};

/// This is an element that matches a leaf of `sub`, and at most these leaves of `super`.
struct Child {
  SimplePatterns matches;
  const WitnessNode* witness_node;
};

/// An alphabet lists what may stand for each element leaf of `sub`, by its id.
using Alphabet = std::vector<std::vector<Child>>;

/// Returns the smallest element of each name, taken to match all the patterns of that name in
/// `super`.
Alphabet alphabet_by_name(InclusionCheck& check);

/// Returns a start tag for each state that start tags can lead to.
std::vector<StartTagCase> enumerate_start_tags(
    InclusionCheck& check, const SplitContent& sub,
    const std::vector<const SplitContent*>& counterparts);

/// Returns enough cases that any other content is allowed by all the counterparts, or at least by
/// those that allow one of the cases.
std::vector<ContentCase> enumerate_contents(InclusionCheck& check, const ProductState& product,
                                            const Alphabet& alphabet);

}  // namespace oddsmith::compare
