#include "schema/model/spec_table.hpp"

namespace oddsmith {

Spec* SpecTable::find(std::string_view key, SpecKind like) {
  const Index& index = index_for(like);
  const auto found = index.find(key);
  return found == index.end() ? nullptr : &*found->second;
}

const Spec* SpecTable::find(std::string_view key, SpecKind like) const {
  const Index& index = like == SpecKind::module ? modules_ : index_;
  const auto found = index.find(key);
  return found == index.end() ? nullptr : &*found->second;
}

const Spec* SpecTable::find_named(std::string_view name) const {
  if (const Spec* spec = find(name)) return spec;
  const auto found = std::find_if(begin(), end(), [&](const Spec& spec) {
    return spec.ident == name && spec.kind != SpecKind::module;
  });
  return found == end() ? nullptr : &*found;
}

Spec& SpecTable::put(Spec spec) {
  const auto [entry, is_new] = index_for(spec.kind).try_emplace(spec.key);
  if (!is_new) return *entry->second = std::move(spec);
  entry->second = specs_.insert(specs_.end(), std::move(spec));
  return *entry->second;
}

void SpecTable::erase(const Spec& spec) {
  specs_.erase(index_for(spec.kind).extract(spec.key).mapped());
}

StringViews SpecTable::idents(SpecKind kind) const {
  StringViews result;
  for (const auto& spec : specs_) {
    const bool fits = kind == SpecKind::pattern ? spec.kind != SpecKind::module
                                                : kinds_compatible(spec.kind, kind);
    if (fits) result.push_back(spec.ident);
  }
  return result;
}

}  // namespace oddsmith
