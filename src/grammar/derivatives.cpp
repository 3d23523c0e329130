#include "grammar/derivatives.hpp"

namespace oddsmith::grammar {
namespace {

void add_next_leaves(const Node* node, unsigned wanted, std::vector<const Node*>& leaves) {
  if ((node->holds & wanted) == 0) return;
  if (!is_compound(*node)) return leaves.push_back(node);
  add_next_leaves(node->first, wanted, leaves);
  if (node->second == nullptr) return;
  const bool is_blocked = node->kind == Kind::group && !node->first->nullable;
  add_next_leaves(node->second, is_blocked ? wanted & holds_attribute : wanted, leaves);
}

}  // namespace

/// A set is a balanced tree whose members are in the order of their ids.
bool has_member(const Node* set, const Node* leaf) {
  while (set->kind == Kind::choice) {
    const Node* middle = set->second;
    while (middle->kind == Kind::choice) middle = middle->first;
    set = leaf->id < middle->id ? set->first : set->second;
  }
  return set == leaf;
}

std::vector<const Node*> members_of(const Node* set) {
  std::vector<const Node*> members;
  add_alternatives(set, members);
  return members;
}

template <class Compute>
const Node* Derivatives::remembered(const Node* Memo::*field, const Node* node,
                                    const Compute& compute) {
  if (node->id < memos_.size() && memos_[node->id].*field != nullptr)
    return memos_[node->id].*field;
  const Node* result = compute();
  if (node->id >= memos_.size()) memos_.resize(pool_.size());
  return memos_[node->id].*field = result;
}

template <class Compute>
const Node* Derivatives::remembered(Transitions& table, const Node* node, std::uint32_t input,
                                    const Compute& compute) {
  const std::uint64_t key = std::uint64_t{node->id} << 32U | input;
  if (const auto known = table.find(key); known != table.end()) return known->second;
  const Node* result = compute();
  return table[key] = result;
}

NameId Derivatives::name(std::string_view ns, std::string_view local) {
  const auto [entry, is_new] =
      ids_.try_emplace({std::string(ns), std::string(local)}, names_.size());
  if (is_new) names_.push_back(&entry->first);
  return entry->second;
}

const Node* Derivatives::next_leaves(const Node* state) {
  return remembered(&Memo::next_leaves, state, [&] {
    std::vector<const Node*> leaves;
    add_next_leaves(state, ~0U, leaves);
    return pool_.set_of(std::move(leaves));
  });
}

const Node* Derivatives::named(const Node* state, Kind kind, NameId name) {
  std::vector<const Node*> leaves;
  add_next_leaves(state, kind == Kind::element ? holds_element : holds_attribute, leaves);
  std::erase_if(leaves, [&](const Node* leaf) { return !is_named(*leaf, name); });
  return pool_.set_of(std::move(leaves));
}

const Node* Derivatives::open(const Node* state, NameId name) {
  return remembered(opened_, state, name, [&] { return enter(named(state, Kind::element, name)); });
}

const Node* Derivatives::enter(const Node* elements) {
  std::vector<const Node*> states = members_of(elements);
  for (const Node*& each : states) each = pool_.within(*each->element, each->element->content);
  return pool_.set_of(std::move(states));
}

const Node* Derivatives::attributes_named(const Node* state, NameId name) {
  return remembered(attributes_, state, name, [&] { return named(state, Kind::attribute, name); });
}

const Node* Derivatives::with_value(const Node* attributes, std::string_view value,
                                    const ValueContext& context) {
  if (attributes->kind == Kind::attribute)
    return allows(attributes->first, value, context) ? attributes : nothing();
  std::vector<const Node*> leaves = members_of(attributes);
  std::erase_if(leaves, [&](const Node* leaf) { return !allows(leaf->first, value, context); });
  return pool_.set_of(std::move(leaves));
}

const Node* Derivatives::close(const Node* state) {
  if ((state->holds & holds_attribute) == 0) return state;
  return remembered(&Memo::closed, state, [&] {
    return is_compound(*state)
               ? pool_.rebuilt(*state, [&](const Node* part) { return close(part); })
               : nothing();
  });
}

const Derivatives::DataLeaves& Derivatives::data_in(const Node* set) {
  const auto [entry, is_new] = data_.try_emplace(set);
  if (!is_new) return entry->second;
  for (const Node* leaf : members_of(set)) {
    const auto* value = leaf->kind == Kind::value ? leaf->leaf->as<term::Value>() : nullptr;
    if (value != nullptr && type_of(value->type)->name == "token") {
      entry->second.tokens.emplace(normalize_space(value->text), leaf);
    } else if ((leaf->holds & (holds_data | holds_text)) != 0) {
      entry->second.others.push_back(leaf);
    }
  }
  return entry->second;
}

bool Derivatives::leaf_allows(const Node& leaf, std::string_view text,
                              const ValueContext& context) {
  if (leaf.kind == Kind::text) return true;
  if (leaf.kind == Kind::list) {
    const Node* rest = leaf.first;
    for (const auto word : words(text)) rest = step(rest, matching(rest, word, context));
    return rest->nullable;
  }
  const SimpleType& type = types_.try_emplace(leaf.leaf, *leaf.leaf).first->second;
  return type.allows(text, context) &&
         (leaf.first == nullptr || !allows(leaf.first, text, context));
}

const Node* Derivatives::matching(const Node* state, std::string_view text,
                                  const ValueContext& context) {
  if (!is_compound(*state))
    return (state->holds & (holds_data | holds_text)) != 0 && leaf_allows(*state, text, context)
               ? state
               : nothing();
  const DataLeaves& data = data_in(next_leaves(state));
  const Node* set = nothing();
  if (!data.tokens.empty()) {
    for (auto [next, end] = data.tokens.equal_range(normalize_space(text)); next != end; ++next)
      set = pool_.merge(set, next->second);
  }
  for (const Node* leaf : data.others) {
    if (leaf_allows(*leaf, text, context)) set = pool_.merge(set, leaf);
  }
  return set;
}

bool Derivatives::allows(const Node* pattern, std::string_view text, const ValueContext& context) {
  if (pattern->nullable && trim(text).empty()) return true;
  const Node* set = matching(pattern, text, context);
  return set == pattern ? set != nothing() : step(pattern, set)->nullable;
}

const Node* Derivatives::finished(const Node* state) {
  return remembered(&Memo::finished, state, [&] {
    std::vector<const Node*> elements;
    for (const Node* each : members_of(state)) {
      if (each->nullable) elements.push_back(each->element->node);
    }
    return pool_.set_of(std::move(elements));
  });
}

const Node* Derivatives::step(const Node* state, const Node* set) {
  if ((state->holds & set->holds) == 0) return nothing();
  if (set == pool_.text())
    return remembered(&Memo::after_text, state, [&] { return derive(state, set); });
  return remembered(steps_, state, set->id, [&] { return derive(state, set); });
}

/// Choices are many and cheap, so they are walked without being remembered.
const Node* Derivatives::derive(const Node* node, const Node* set) {
  if ((node->holds & set->holds) == 0) return nothing();
  const auto of = [&](const Node* part) {
    return part->second != nullptr && part->kind != Kind::choice ? step(part, set)
                                                                 : derive(part, set);
  };
  const Node* a = node->first;
  const Node* b = node->second;
  switch (node->kind) {
    case Kind::choice: return pool_.merge(of(a), of(b));
    case Kind::interleave:
      return pool_.merge(pool_.interleave(of(a), b), pool_.interleave(a, of(b)));
    case Kind::group:
      if (set->holds == holds_attribute)
        return pool_.merge(pool_.group(of(a), b), pool_.group(a, of(b)));
      return pool_.merge(pool_.group(of(a), b), a->nullable ? of(b) : nothing());
    case Kind::one_or_more: return pool_.group(of(a), pool_.optional(node));
    case Kind::within: return pool_.within(*node->element, of(a));
    default:
      return !has_member(set, node) ? nothing() : node->kind == Kind::text ? node : pool_.empty();
  }
}

}  // namespace oddsmith::grammar
