#include "compile/uses.hpp"

namespace oddsmith::compile {

Uses::Uses(const SpecTable& specs) : specs_(specs) {
  for (const auto& spec : specs) {
    if (spec.kind == SpecKind::element) note(spec.key, nullptr);
  }
  while (!waiting_.empty()) {
    const Spec& next = *waiting_.back();
    waiting_.pop_back();
    follow(next);
  }
}

void Uses::note(std::string_view key, const Spec* user) {
  const Spec& spec = specs_.at(key);
  const auto [entry, is_new] = users_.try_emplace(&spec);
  if (is_new) waiting_.push_back(&spec);
  if (user != nullptr) entry->second.push_back(user);
}

void Uses::follow(const Spec& spec) {
  const auto follow_pattern = [&](const Pattern& whole, const Spec* user) {
    for_each_pattern(whole, [&](const Pattern& pattern) {
      const auto* reference = pattern.as<term::Reference>();
      if (reference == nullptr || reference->kind == SpecKind::element) return;
      note(reference->key, are_akin(reference->kind, SpecKind::macro) ? user : nullptr);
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

bool Uses::leads_to(const Pattern& pattern, const std::vector<const Spec*>& targets) const {
  const auto* reference = pattern.as<term::Reference>();
  return (reference != nullptr && contains(targets, &specs_.at(reference->key))) ||
         std::any_of(pattern.children.begin(), pattern.children.end(),
                     [&](const Pattern& child) { return leads_to(child, targets); });
}

std::vector<Site> Uses::sites_of(const Spec& spec) const {
  std::vector<const Spec*> found{&spec};
  std::vector<Site> sites;
  for (std::size_t done = 0; done < found.size(); ++done) {
    const Spec* next = found[done];
    if (next->kind == SpecKind::element) sites.push_back({next});
    for (const Spec* user : users_.at(next)) {
      if (!contains(found, user)) found.push_back(user);
    }
  }
  if (!are_akin(spec.kind, SpecKind::macro)) return sites;
  const auto typed = attributes_where([&](const Attribute& each) {
    return each.spec.datatype && leads_to(each.spec.datatype->item, found);
  });
  sites.insert(sites.end(), typed.begin(), typed.end());
  return sites;
}

}  // namespace oddsmith::compile
