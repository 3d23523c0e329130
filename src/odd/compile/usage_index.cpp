#include "odd/compile/usage_index.hpp"

namespace oddsmith::compile {

UsageIndex::UsageIndex(const SpecTable& specs) : specs_(specs) {
  for (const auto& spec : specs) {
    if (spec.kind == SpecKind::element) note(spec.key, nullptr);
  }
  while (!pending_.empty()) {
    const Spec& next = *pending_.back();
    pending_.pop_back();
    follow(next);
  }
}

void UsageIndex::note(std::string_view key, const Spec* user) {
  const Spec& spec = specs_.at(key);
  const auto [entry, is_new] = users_.try_emplace(&spec);
  if (is_new) pending_.push_back(&spec);
  if (user != nullptr) entry->second.push_back(user);
}

void UsageIndex::follow(const Spec& spec) {
  const auto follow_pattern = [&](const Pattern& whole, const Spec* user) {
    for_each_pattern(whole, [&](const Pattern& pattern) {
      const auto* reference = pattern.as<term::Reference>();
      if (reference == nullptr || reference->kind == SpecKind::element) return;
      note(reference->key, kinds_compatible(reference->kind, SpecKind::macro) ? user : nullptr);
    });
  };
  if (spec.content) follow_pattern(*spec.content, &spec);
  for (const auto& membership : spec.memberships()) note(membership.key, &spec);
  for_each_entry<AttributeReference>(spec.attribute_list,
                                     [&](const auto& each) { note(each.owner, nullptr); });
  for_each_entry<AttributeSpec>(spec.attribute_list, [&](const AttributeSpec& each) {
    if (each.datatype) follow_pattern(each.datatype->item, nullptr);
  });
}

bool UsageIndex::leads_to(const Pattern& pattern, const std::vector<const Spec*>& targets) const {
  const auto* reference = pattern.as<term::Reference>();
  return (reference != nullptr && contains(targets, &specs_.at(reference->key))) ||
         std::any_of(pattern.children.begin(), pattern.children.end(),
                     [&](const Pattern& child) { return leads_to(child, targets); });
}

std::vector<ConstraintContext> UsageIndex::contexts_of(const Spec& spec) const {
  std::vector<const Spec*> found{&spec};
  std::vector<ConstraintContext> contexts;
  for (std::size_t done = 0; done < found.size(); ++done) {
    const Spec* next = found[done];
    if (next->kind == SpecKind::element) contexts.push_back({next});
    for (const Spec* user : users_.at(next)) {
      if (!contains(found, user)) found.push_back(user);
    }
  }
  if (!kinds_compatible(spec.kind, SpecKind::macro)) return contexts;
  const auto typed = attributes_where([&](const ResolvedAttribute& each) {
    return each.spec.datatype && leads_to(each.spec.datatype->item, found);
  });
  contexts.insert(contexts.end(), typed.begin(), typed.end());
  return contexts;
}

}  // namespace oddsmith::compile
