#include "odd/compile/original_attributes.hpp"

#include "odd/compile/modes.hpp"

namespace oddsmith::compile {
namespace {

const ResolvedAttribute* find_inherited(const Spec& spec, std::string_view name,
                                        const WorkingSchema& working) {
  const ResolvedAttribute* found = nullptr;
  for (const Membership& membership : spec.memberships()) {
    const Spec& owner = working.specs.at(membership.key);
    if (!owner.attributes) continue;
    for_each_attribute(*owner.attributes, [&](const ResolvedAttribute& each) {
      if (found != nullptr) return;
      if (each.spec.ident == name || working.settings.name_of(each.spec) == name) found = &each;
    });
  }
  return found;
}

std::optional<AttributeSpec> find_original(std::string_view ident, const Spec& original,
                                           const Spec& altered, const WorkingSchema& working) {
  const AttributeSpec* entry = find_entry(original.attribute_list, ident);
  if (entry != nullptr && entry->mode == Mode::remove) return std::nullopt;
  if (entry != nullptr && entry->mode != Mode::change) return *entry;
  const ResolvedAttribute* inherited = find_inherited(altered, ident, working);
  if (inherited == nullptr) return std::nullopt;
  AttributeSpec result = inherited->spec;
  Diagnostics ignored;
  if (entry != nullptr) apply_change(result, *entry, ignored);
  return result;
}

}  // namespace

WorkingSchema record_original_attributes(WorkingSchema working) {
  for (const Spec& original : working.originals) {
    const Spec* altered = working.specs.find(original.key, original.kind);
    if (altered == nullptr || !altered->attributes) continue;
    for_each_attribute(*altered->attributes, [&](const ResolvedAttribute& each) {
      if (each.last_overridden_in != altered->key) return;
      if (auto before = find_original(each.spec.ident, original, *altered, working))
        working.original_attributes.emplace(&each, std::move(*before));
    });
  }
  return working;
}

}  // namespace oddsmith::compile
