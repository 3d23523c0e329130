#include "schema/grammar/derivatives.hpp"

namespace oddsmith::grammar {
namespace {

void add_next_leaves(const SimplePattern* node, unsigned wanted,
                     std::vector<const SimplePattern*>& leaves) {
  if ((node->content_flags & wanted) == 0) return;
  if (!is_compound(*node)) {
    leaves.push_back(node);
    return;
  }
  add_next_leaves(node->first, wanted, leaves);
  if (node->second == nullptr) return;
  const bool is_blocked = node->kind == Kind::group && !node->first->nullable;
  add_next_leaves(node->second, is_blocked ? wanted & attribute_flag : wanted, leaves);
}

}  // namespace

/// A set is a balanced tree whose members are in the order of their ids.
bool has_member(const SimplePattern* set, const SimplePattern* leaf) {
  while (set->kind == Kind::choice) {
    const SimplePattern* middle = set->second;
    while (middle->kind == Kind::choice) middle = middle->first;
    set = leaf->id < middle->id ? set->first : set->second;
  }
  return set == leaf;
}

std::vector<const SimplePattern*> members_of(const SimplePattern* set) {
  std::vector<const SimplePattern*> members;
  add_alternatives(set, members);
  return members;
}

template <class Compute>
const SimplePattern* Derivatives::memoized(const SimplePattern* Memo::*field,
                                           const SimplePattern* node, const Compute& compute) {
  if (node->id < memos_.size() && memos_[node->id].*field != nullptr)
    return memos_[node->id].*field;
  const SimplePattern* result = compute();
  if (node->id >= memos_.size()) memos_.resize(pool_.size());
  return memos_[node->id].*field = result;
}

template <class Compute>
const SimplePattern* Derivatives::memoized(Transitions& table, const SimplePattern* node,
                                           std::uint32_t input, const Compute& compute) {
  const std::uint64_t key = std::uint64_t{node->id} << 32U | input;
  if (const auto known = table.find(key); known != table.end()) return known->second;
  const SimplePattern* result = compute();
  return table[key] = result;
}

NameId Derivatives::name(std::string_view ns, std::string_view local) {
  const auto [entry, is_new] =
      ids_.try_emplace({std::string(ns), std::string(local)}, names_.size());
  if (is_new) names_.push_back(&entry->first);
  return entry->second;
}

const SimplePattern* Derivatives::first_set(const SimplePattern* state) {
  return memoized(&Memo::first_set, state, [&] {
    std::vector<const SimplePattern*> leaves;
    add_next_leaves(state, ~0U, leaves);
    return pool_.set_of(std::move(leaves));
  });
}

const SimplePattern* Derivatives::named(const SimplePattern* state, Kind kind, NameId name) {
  std::vector<const SimplePattern*> leaves;
  add_next_leaves(state, kind == Kind::element ? element_flag : attribute_flag, leaves);
  std::erase_if(leaves, [&](const SimplePattern* leaf) { return !is_named(*leaf, name); });
  return pool_.set_of(std::move(leaves));
}

const SimplePattern* Derivatives::start_tag_open_deriv(const SimplePattern* state, NameId name) {
  return memoized(opened_, state, name, [&] { return enter(named(state, Kind::element, name)); });
}

const SimplePattern* Derivatives::enter(const SimplePattern* elements) {
  std::vector<const SimplePattern*> states = members_of(elements);
  for (const SimplePattern*& each : states)
    each = pool_.in_element(*each->element, each->element->content);
  return pool_.set_of(std::move(states));
}

const SimplePattern* Derivatives::attributes_named(const SimplePattern* state, NameId name) {
  return memoized(attributes_, state, name, [&] { return named(state, Kind::attribute, name); });
}

const SimplePattern* Derivatives::with_value(const SimplePattern* attributes,
                                             std::string_view value,
                                             const datatypes::ValueContext& context) {
  if (attributes->kind == Kind::attribute)
    return allows(attributes->first, value, context) ? attributes : not_allowed();
  std::vector<const SimplePattern*> leaves = members_of(attributes);
  std::erase_if(leaves,
                [&](const SimplePattern* leaf) { return !allows(leaf->first, value, context); });
  return pool_.set_of(std::move(leaves));
}

const SimplePattern* Derivatives::start_tag_close_deriv(const SimplePattern* state) {
  if ((state->content_flags & attribute_flag) == 0) return state;
  return memoized(&Memo::closed, state, [&] {
    return is_compound(*state)
               ? pool_.rebuilt(
                     *state, [&](const SimplePattern* part) { return start_tag_close_deriv(part); })
               : not_allowed();
  });
}

const Derivatives::DataLeaves& Derivatives::data_in(const SimplePattern* set) {
  const auto [entry, is_new] = data_.try_emplace(set);
  if (!is_new) return entry->second;
  for (const SimplePattern* leaf : members_of(set)) {
    const auto* value = leaf->kind == Kind::value ? leaf->leaf->as<term::Value>() : nullptr;
    if (value != nullptr && datatypes::type_of(value->type)->name == "token") {
      entry->second.tokens.emplace(normalize_space(value->text), leaf);
    } else if ((leaf->content_flags & (data_flag | text_flag)) != 0) {
      entry->second.others.push_back(leaf);
    }
  }
  return entry->second;
}

bool Derivatives::leaf_allows(const SimplePattern& leaf, std::string_view text,
                              const datatypes::ValueContext& context) {
  if (leaf.kind == Kind::text) return true;
  if (leaf.kind == Kind::list) {
    const SimplePattern* rest = leaf.first;
    for (const auto word : split_whitespace(text))
      rest = derive_by_leaves(rest, matching(rest, word, context));
    return rest->nullable;
  }
  const datatypes::SimpleType& type = types_.try_emplace(leaf.leaf, *leaf.leaf).first->second;
  return type.allows(text, context) &&
         (leaf.first == nullptr || !allows(leaf.first, text, context));
}

const SimplePattern* Derivatives::matching(const SimplePattern* state, std::string_view text,
                                           const datatypes::ValueContext& context) {
  if (!is_compound(*state))
    return (state->content_flags & (data_flag | text_flag)) != 0 &&
                   leaf_allows(*state, text, context)
               ? state
               : not_allowed();
  const DataLeaves& data = data_in(first_set(state));
  const SimplePattern* set = not_allowed();
  if (!data.tokens.empty()) {
    for (auto [next, end] = data.tokens.equal_range(normalize_space(text)); next != end; ++next)
      set = pool_.merge(set, next->second);
  }
  for (const SimplePattern* leaf : data.others) {
    if (leaf_allows(*leaf, text, context)) set = pool_.merge(set, leaf);
  }
  return set;
}

bool Derivatives::allows(const SimplePattern* pattern, std::string_view text,
                         const datatypes::ValueContext& context) {
  if (pattern->nullable && trim(text).empty()) return true;
  const SimplePattern* set = matching(pattern, text, context);
  return set == pattern ? set != not_allowed() : derive_by_leaves(pattern, set)->nullable;
}

const SimplePattern* Derivatives::end_tag_matches(const SimplePattern* state) {
  return memoized(&Memo::finished, state, [&] {
    std::vector<const SimplePattern*> elements;
    for (const SimplePattern* each : members_of(state)) {
      if (each->nullable) elements.push_back(each->element->node);
    }
    return pool_.set_of(std::move(elements));
  });
}

const SimplePattern* Derivatives::derive_by_leaves(const SimplePattern* state,
                                                   const SimplePattern* set) {
  if ((state->content_flags & set->content_flags) == 0) return not_allowed();
  if (set == pool_.text())
    return memoized(&Memo::after_text, state, [&] { return derive(state, set); });
  return memoized(steps_, state, set->id, [&] { return derive(state, set); });
}

/// Choices are many and cheap, so they are walked without being remembered.
const SimplePattern* Derivatives::derive(const SimplePattern* node, const SimplePattern* set) {
  if ((node->content_flags & set->content_flags) == 0) return not_allowed();
  const auto of = [&](const SimplePattern* part) {
    return part->second != nullptr && part->kind != Kind::choice ? derive_by_leaves(part, set)
                                                                 : derive(part, set);
  };
  const SimplePattern* a = node->first;
  const SimplePattern* b = node->second;
  switch (node->kind) {
    case Kind::choice: return pool_.merge(of(a), of(b));
    case Kind::interleave:
      return pool_.merge(pool_.interleave(of(a), b), pool_.interleave(a, of(b)));
    case Kind::group:
      if (set->content_flags == attribute_flag)
        return pool_.merge(pool_.group(of(a), b), pool_.group(a, of(b)));
      return pool_.merge(pool_.group(of(a), b), a->nullable ? of(b) : not_allowed());
    case Kind::one_or_more: return pool_.group(of(a), pool_.optional(node));
    case Kind::in_element: return pool_.in_element(*node->element, of(a));
    default:
      if (!has_member(set, node)) return not_allowed();
      return node->kind == Kind::text ? node : pool_.empty();
  }
}

}  // namespace oddsmith::grammar
