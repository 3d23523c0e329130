#include "schema/model/reference_paths.hpp"

#include <algorithm>

namespace oddsmith {

DefinitionIndex index_of(const RngGrammar& rng_grammar) {
  DefinitionIndex index;
  for (const auto* list : {&rng_grammar.named, &rng_grammar.unreachable}) {
    for (const auto& definition : *list) index.emplace(definition.name, &definition);
  }
  return index;
}

ReferencePaths::ReferencePaths(const Pattern& element, const DefinitionIndex& index) {
  add(element.children.front(), nullptr, index);
  for (std::size_t done = 0; done < definitions_.size();) {
    const Definition* next = definitions_[done++];
    add(next->pattern, next, index);
  }
}

void ReferencePaths::add(const Pattern& pattern, const Definition* parent,
                         const DefinitionIndex& index) {
  if (pattern.is<term::Element>() || pattern.is<term::Attribute>()) {
    parents_.emplace(&pattern, parent);
  } else if (const auto* reference = pattern.as<term::Reference>()) {
    const Definition* target = index.at(reference->key);
    // A definition starts with its name, so its address is not that of its pattern.
    if (parents_.emplace(target, parent).second) definitions_.push_back(target);
  } else {
    for (const auto& child : pattern.children) add(child, parent, index);
  }
}

std::vector<const Definition*> ReferencePaths::to(const Pattern& leaf) const {
  std::vector<const Definition*> path;
  for (auto link = parents_.find(&leaf); link != parents_.end();
       link = parents_.find(link->second)) {
    if (link->second != nullptr) path.push_back(link->second);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace oddsmith
