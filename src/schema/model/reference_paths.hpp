#pragma once

#include <unordered_map>

#include "schema/model/rng_grammar.hpp"

namespace oddsmith {

using DefinitionIndex = std::unordered_map<std::string_view, const Definition*>;

DefinitionIndex index_of(const RngGrammar& rng_grammar);

/// Through which definitions an element comes by its children and its attributes.
class ReferencePaths {
 public:
  ReferencePaths(const Pattern& element, const DefinitionIndex& index);

  /// From the element down to a child's or an attribute's pattern. Of several routes, a shortest.
  std::vector<const Definition*> to(const Pattern& leaf) const;

  /// All that are on some route.
  const std::vector<const Definition*>& definitions() const { return definitions_; }

 private:
  void add(const Pattern& pattern, const Definition* parent, const DefinitionIndex& index);

  std::vector<const Definition*> definitions_;
  std::unordered_map<const void*, const Definition*> parents_;
};

}  // namespace oddsmith
