#include "odd/compile/pattern_names.hpp"

namespace oddsmith::compile {

PatternNames::PatternNames(const SpecSet& spec_set) : specs_(spec_set.specs) {
  for (const auto& spec : specs_) {
    if (spec.kind == SpecKind::module) continue;
    if (spec.key != spec.ident) aliases_.emplace(spec.ident, &spec);
    if (spec.prefix || !spec_set.settings.prefix.empty())
      aliases_.emplace(spec_set.settings.pattern_name(spec), &spec);
  }
}

const Spec* PatternNames::find_spec(std::string_view name) const {
  if (const Spec* spec = specs_.find(name)) return spec;
  const auto found = aliases_.find(std::string(name));
  return found == aliases_.end() ? nullptr : found->second;
}

std::optional<term::Reference> PatternNames::find(std::string_view name) const {
  if (const Spec* spec = find_spec(name)) return term::Reference{spec->kind, spec->key};
  const auto stem_of = [&](std::size_t length, SpecKind kind) {
    const Spec* spec =
        length == std::string_view::npos ? nullptr : find_spec(name.substr(0, length));
    return spec != nullptr && spec->kind == kind ? spec : nullptr;
  };
  if (const Spec* spec = stem_of(name.rfind('_'), SpecKind::model_class)) {
    const auto expansion = lookup(expansions, name.substr(name.rfind('_') + 1));
    if (expansion) return term::Reference{spec->kind, spec->key, *expansion};
  }
  constexpr std::string_view one = ".attribute.";
  const auto suffix = name.rfind(".attribute");
  if (const Spec* spec = stem_of(suffix, SpecKind::attribute_class)) {
    if (name.substr(suffix) == ".attributes") return term::Reference{spec->kind, spec->key};
    if (name.substr(suffix).starts_with(one)) {
      return term::Reference{spec->kind, spec->key, {}, true, {name.substr(suffix + one.size())}};
    }
  }
  return std::nullopt;
}

}  // namespace oddsmith::compile
