#pragma once

#include "analysis/compare/split_content.hpp"
#include "analysis/compare/transitions.hpp"
#include "analysis/compare/witness_nodes.hpp"

namespace oddsmith::compare {

/// One of two grammars that are compared, without what no document can use.
class TrimmedGrammar {
 public:
  TrimmedGrammar(const grammar::Grammar& grammar, type_inclusion::RegularLanguages& languages);

  const SimplePattern* start() const { return start_; }
  /// Those that some document has, in the order of their definition.
  const std::vector<const ElementPattern*>& elements() const { return elements_; }
  /// The leaves of those that can have this name, in the order of their ids.
  SimplePatterns elements_named(const Name& name) const;
  /// Adds the names of them all.
  void mention_elements(NamePartition& names) const;

  const SimplePattern* content(const ElementPattern& element) { return trimmed(element.content); }
  const SplitContent& split_content(const ElementPattern& element);
  /// The element leaves in a node.
  const SimplePatterns& children_in(const SimplePattern* node);
  /// What a state with no attributes allows as the text of an element that has no children.
  const SimplePattern* as_text(const SimplePattern* state);

  grammar::PatternPool& pool() { return derivatives.pool(); }

  grammar::Derivatives derivatives;
  type_inclusion::ValueOracle values;
  WitnessBuilder witnesses;
  Transitions transitions{pool()};

 private:
  const SimplePattern* trimmed(const SimplePattern* node);

  std::vector<const SimplePattern*> trimmed_;
  const SimplePattern* start_;
  std::vector<const ElementPattern*> elements_;
  std::map<Name, SimplePatterns> by_name_;
  SimplePatterns wildcards_;
  std::unordered_map<const ElementPattern*, SplitContent> shapes_;
  std::unordered_map<const SimplePattern*, SimplePatterns> children_;
};

}  // namespace oddsmith::compare
