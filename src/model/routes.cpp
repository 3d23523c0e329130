#include "model/routes.hpp"

#include <algorithm>

namespace oddsmith {

DefinitionIndex index_of(const Definitions& definitions) {
  DefinitionIndex index;
  for (const auto* list : {&definitions.named, &definitions.spare}) {
    for (const auto& definition : *list) index.emplace(definition.name, &definition);
  }
  return index;
}

Routes::Routes(const Pattern& element, const DefinitionIndex& index) {
  add(element.children.front(), nullptr, index);
  for (std::size_t done = 0; done < definitions_.size();) {
    const Definition* next = definitions_[done++];
    add(next->pattern, next, index);
  }
}

void Routes::add(const Pattern& pattern, const Definition* holder, const DefinitionIndex& index) {
  if (pattern.is<term::Element>() || pattern.is<term::Attribute>()) {
    holders_.emplace(&pattern, holder);
  } else if (const auto* reference = pattern.as<term::Reference>()) {
    const Definition* target = index.at(reference->key);
    // A definition starts with its name, so its address is not that of its pattern.
    if (holders_.emplace(target, holder).second) definitions_.push_back(target);
  } else {
    for (const auto& child : pattern.children) add(child, holder, index);
  }
}

std::vector<const Definition*> Routes::to(const Pattern& leaf) const {
  std::vector<const Definition*> route;
  for (auto link = holders_.find(&leaf); link != holders_.end();
       link = holders_.find(link->second)) {
    if (link->second != nullptr) route.push_back(link->second);
  }
  std::reverse(route.begin(), route.end());
  return route;
}

}  // namespace oddsmith
