#include "compile/original_attributes.hpp"

#include "compile/changes.hpp"

namespace oddsmith::compile {
namespace {

const Attribute* find_inherited(const Spec& spec, std::string_view name, const Draft& draft) {
  const Attribute* found = nullptr;
  for (const Membership& membership : spec.memberships()) {
    const Spec& owner = draft.specs.at(membership.key);
    if (!owner.attributes) continue;
    for_each_attribute(*owner.attributes, [&](const Attribute& each) {
      if (found != nullptr) return;
      if (each.spec.ident == name || draft.settings.name_of(each.spec) == name) found = &each;
    });
  }
  return found;
}

std::optional<AttributeSpec> find_original(std::string_view ident, const Spec& original,
                                           const Spec& altered, const Draft& draft) {
  const AttributeSpec* entry = find_entry(original.attribute_list, ident);
  if (entry != nullptr && entry->mode == Mode::remove) return std::nullopt;
  if (entry != nullptr && entry->mode != Mode::change) return *entry;
  const Attribute* inherited = find_inherited(altered, ident, draft);
  if (inherited == nullptr) return std::nullopt;
  AttributeSpec result = inherited->spec;
  Diagnostics ignored;
  if (entry != nullptr) apply_change(result, *entry, ignored);
  return result;
}

}  // namespace

Draft record_original_attributes(Draft draft) {
  for (const Spec& original : draft.originals) {
    const Spec* altered = draft.specs.find(original.key, original.kind);
    if (altered == nullptr || !altered->attributes) continue;
    for_each_attribute(*altered->attributes, [&](const Attribute& each) {
      if (each.settled_in != altered->key) return;
      if (auto before = find_original(each.spec.ident, original, *altered, draft))
        draft.original_attributes.emplace(&each, std::move(*before));
    });
  }
  return draft;
}

}  // namespace oddsmith::compile
