#pragma once

#include <unordered_map>

#include "schema/model/rng_grammar.hpp"

/// This header finds through which definitions an element comes by its children and its attributes.
namespace oddsmith {

using DefinitionIndex = std::unordered_map<std::string_view, const Definition*>;

DefinitionIndex index_of(const RngGrammar& rng_grammar);

/// Searches the references of one element breadth first.
class ReferencePaths {
 public:
  ReferencePaths(const Pattern& element, const DefinitionIndex& index);

  /// Returns a shortest path from the element down to a child's or an attribute's pattern.
  std::vector<const Definition*> to(const Pattern& leaf) const;

  /// Returns the definitions that are on some path.
  const std::vector<const Definition*>& definitions() const { return definitions_; }

 private:
  void add(const Pattern& pattern, const Definition* parent, const DefinitionIndex& index);

  std::vector<const Definition*> definitions_;
  std::unordered_map<const void*, const Definition*> parents_;
};

}  // namespace oddsmith
