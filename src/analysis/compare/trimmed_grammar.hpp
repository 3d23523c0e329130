#pragma once

#include "analysis/compare/split_content.hpp"
#include "analysis/compare/transitions.hpp"
#include "analysis/compare/witness_nodes.hpp"

/// This header prepares a grammar for a comparison, by trimming the patterns that no document can
/// use.
namespace oddsmith::compare {

/// Holds one of the two grammars, with the caches that a comparison needs.
class TrimmedGrammar {
 public:
  TrimmedGrammar(const grammar::Grammar& grammar, type_inclusion::RegularLanguages& languages);

  const SimplePattern* start() const { return start_; }
  /// Returns the elements that some document has, in the order of their definition.
  const std::vector<const ElementPattern*>& elements() const { return elements_; }
  /// Returns the leaves of the elements that can have this name, in the order of their ids.
  SimplePatterns elements_named(const Name& name) const;
  /// Adds the names of all the elements.
  void mention_elements(NamePartition& names) const;

  const SimplePattern* content(const ElementPattern& element) {
    return trim_pattern(element.content);
  }
  const SplitContent& split_content(const ElementPattern& element);
  /// Returns the element leaves in a node.
  const SimplePatterns& children_in(const SimplePattern* node);
  /// Returns what a state with no attributes allows as the text of an element that has no children.
  const SimplePattern* as_text(const SimplePattern* state);

  grammar::PatternPool& pool() { return derivatives.pool(); }

  grammar::Derivatives derivatives;
  type_inclusion::ValueOracle values;
  WitnessBuilder witnesses;
  Transitions transitions{pool()};

 private:
  const SimplePattern* trim_pattern(const SimplePattern* node);

  std::vector<const SimplePattern*> trimmed_;
  const SimplePattern* start_;
  std::vector<const ElementPattern*> elements_;
  std::map<Name, SimplePatterns> by_name_;
  SimplePatterns wildcards_;
  std::unordered_map<const ElementPattern*, SplitContent> split_contents_;
  std::unordered_map<const SimplePattern*, SimplePatterns> children_;
};

}  // namespace oddsmith::compare
