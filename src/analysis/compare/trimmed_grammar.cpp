#include "analysis/compare/trimmed_grammar.hpp"

namespace oddsmith::compare {

TrimmedGrammar::TrimmedGrammar(const grammar::Grammar& grammar,
                               type_inclusion::RegularLanguages& languages)
    : derivatives(grammar),
      values(derivatives, languages),
      witnesses(grammar, values),
      trimmed_(grammar.pool().size()),
      start_(trim_pattern(grammar.start())) {
  std::vector<bool> is_reached(grammar.pool().size());
  for (SimplePatterns pending{start_}; !pending.empty();) {
    const SimplePattern* parent = pending.back();
    pending.pop_back();
    for (const SimplePattern* child : children_in(parent)) {
      if (!is_reached[child->id]) pending.push_back(split_content(*child->element).rest);
      is_reached[child->id] = true;
    }
  }
  for (const ElementPattern& element : grammar.elements()) {
    if (!is_reached[element.node->id]) continue;
    elements_.push_back(&element);
    if (element.names().is_single()) {
      by_name_[Name::of(element.names())].push_back(element.node);
    } else {
      wildcards_.push_back(element.node);
    }
  }
}

const SimplePattern* TrimmedGrammar::trim_pattern(const SimplePattern* node) {
  if (witnesses.min_size(node) == impossible) return pool().not_allowed();
  if (!is_compound(*node)) return node;
  if (trimmed_[node->id] != nullptr) return trimmed_[node->id];
  const bool is_whole = trim_pattern(node->first) == node->first &&
                        (node->second == nullptr || trim_pattern(node->second) == node->second);
  return trimmed_[node->id] =
             is_whole ? node : pool().rebuilt(*node, [&](const SimplePattern* part) {
               return trim_pattern(part);
             });
}

SimplePatterns TrimmedGrammar::elements_named(const Name& name) const {
  const auto found = by_name_.find(name);
  SimplePatterns leaves = found == by_name_.end() ? SimplePatterns{} : found->second;
  std::copy_if(wildcards_.begin(), wildcards_.end(), std::back_inserter(leaves),
               [&](const SimplePattern* leaf) { return name.is_in(names_of(*leaf)); });
  std::sort(leaves.begin(), leaves.end(), [](auto* a, auto* b) { return a->id < b->id; });
  return leaves;
}

void TrimmedGrammar::mention_elements(NamePartition& names) const {
  for (const ElementPattern* element : elements_) names.add(element->names());
}

const SplitContent& TrimmedGrammar::split_content(const ElementPattern& element) {
  if (const auto known = split_contents_.find(&element); known != split_contents_.end())
    return known->second;
  return split_contents_.try_emplace(&element, content(element), pool()).first->second;
}

const SimplePatterns& TrimmedGrammar::children_in(const SimplePattern* node) {
  const auto [entry, is_new] = children_.try_emplace(node);
  if (is_new) entry->second = leaves_of(node, Kind::element);
  return entry->second;
}

const SimplePattern* TrimmedGrammar::as_text(const SimplePattern* state) {
  if (state->kind == Kind::choice) {
    const SimplePattern* first = as_text(state->first);
    return first == pool().text() ? first : pool().merge(first, as_text(state->second));
  }
  // Data cannot be grouped with anything that is left.
  if (!is_compound(*state)) return state->kind == Kind::element ? pool().not_allowed() : state;
  if ((state->content_flags & grammar::text_flag) != 0 &&
      derivatives.derive_by_leaves(state, pool().text())->nullable)
    return pool().text();
  return state->nullable ? pool().empty() : pool().not_allowed();
}

}  // namespace oddsmith::compare
