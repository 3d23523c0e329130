#include "compare/side.hpp"

namespace oddsmith::compare {

Side::Side(const grammar::Grammar& grammar, values::Strings& strings)
    : derivatives(grammar),
      values(derivatives, strings),
      specimens(grammar, values),
      trimmed_(grammar.pool().size()),
      start_(trimmed(grammar.start())) {
  std::vector<bool> is_reached(grammar.pool().size());
  for (Nodes waiting{start_}; !waiting.empty();) {
    const Node* holder = waiting.back();
    waiting.pop_back();
    for (const Node* child : children_in(holder)) {
      if (!is_reached[child->id]) waiting.push_back(shape(*child->element).rest);
      is_reached[child->id] = true;
    }
  }
  for (const Element& element : grammar.elements()) {
    if (!is_reached[element.node->id]) continue;
    elements_.push_back(&element);
    (element.names().is_single() ? by_name_[Name::of(element.names())] : wildcards_)
        .push_back(element.node);
  }
}

const Node* Side::trimmed(const Node* node) {
  if (specimens.least_size(node) == impossible) return pool().not_allowed();
  if (!is_compound(*node)) return node;
  if (trimmed_[node->id] != nullptr) return trimmed_[node->id];
  const bool is_whole = trimmed(node->first) == node->first &&
                        (node->second == nullptr || trimmed(node->second) == node->second);
  return trimmed_[node->id] =
             is_whole ? node
                      : pool().rebuilt(*node, [&](const Node* part) { return trimmed(part); });
}

Nodes Side::elements_named(const Name& name) const {
  const auto found = by_name_.find(name);
  Nodes leaves = found == by_name_.end() ? Nodes{} : found->second;
  std::copy_if(wildcards_.begin(), wildcards_.end(), std::back_inserter(leaves),
               [&](const Node* leaf) { return name.is_in(names_of(*leaf)); });
  std::sort(leaves.begin(), leaves.end(), [](auto* a, auto* b) { return a->id < b->id; });
  return leaves;
}

void Side::mention_elements(Representatives& names) const {
  for (const Element* element : elements_) names.add(element->names());
}

const Shape& Side::shape(const Element& element) {
  if (const auto known = shapes_.find(&element); known != shapes_.end()) return known->second;
  return shapes_.try_emplace(&element, content(element), pool()).first->second;
}

const Nodes& Side::children_in(const Node* node) {
  const auto [entry, is_new] = children_.try_emplace(node);
  if (is_new) entry->second = leaves_of(node, Kind::element);
  return entry->second;
}

const Node* Side::as_text(const Node* state) {
  if (state->kind == Kind::choice) {
    const Node* first = as_text(state->first);
    return first == pool().text() ? first : pool().merge(first, as_text(state->second));
  }
  // Data cannot be grouped with anything that is left.
  if (!is_compound(*state)) return state->kind == Kind::element ? pool().not_allowed() : state;
  if ((state->holds & grammar::holds_text) != 0 && derivatives.step(state, pool().text())->nullable)
    return pool().text();
  return state->nullable ? pool().empty() : pool().not_allowed();
}

}  // namespace oddsmith::compare
