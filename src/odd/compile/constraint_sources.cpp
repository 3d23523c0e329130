#include "odd/compile/constraint_sources.hpp"

#include <fmt/core.h>

#include "core/base/unique_names.hpp"
#include "odd/read/context.hpp"

namespace oddsmith::compile {

std::string as_id(std::string text) {
  text = sanitize_name(std::move(text));
  return is_letter(text.front()) ? text : "c-" + text;
}

std::vector<ConstraintSource> find_constraints(const SpecSet& spec_set, const UsageIndex& usage) {
  std::vector<ConstraintSource> sources;
  for (const xml::Node* declaration : spec_set.constraint_declarations)
    sources.push_back({declaration, "declared"});
  const auto add = [&](const Constraint& constraint, std::string_view parent, auto contexts) {
    if (constraint.body != nullptr && constraint.mode != Mode::remove) {
      sources.push_back(
          {constraint.body, as_id(fmt::format("{}-{}", parent, constraint.ident)), contexts});
    }
  };
  for (const auto& spec : spec_set.specs) {
    if (spec.kind == SpecKind::module || !usage.is_used(spec)) continue;
    for (const auto& constraint : spec.constraints)
      add(constraint, spec.ident, [&] { return usage.contexts_of(spec); });
    for_each_entry<AttributeSpec>(spec.attribute_list, [&](const AttributeSpec& attribute) {
      for (const auto& constraint : attribute.constraints) {
        const auto is_bound = [&](const ResolvedAttribute& each) {
          return std::any_of(each.spec.constraints.begin(), each.spec.constraints.end(),
                             [&](auto& own) { return own.body == constraint.body; });
        };
        add(constraint, fmt::format("{}-{}", spec.ident, attribute.ident),
            [&usage, is_bound] { return usage.attributes_where(is_bound); });
      }
    });
  }
  for (const auto& constraint : spec_set.constraints)
    add(constraint, spec_set.settings.ident, nullptr);
  return sources;
}

std::vector<const xml::Node*> find_foreign_constraints(const SpecSet& spec_set,
                                                       const UsageIndex& usage) {
  std::vector<const xml::Node*> bodies;
  for (const ConstraintSource& source : find_constraints(spec_set, usage)) {
    if (source.body->local() != "constraint") continue;
    const std::string_view scheme = source.body->parent->trimmed_attribute("scheme");
    const bool claims_schematron = scheme.empty() || scheme.ends_with("schematron");
    bool has_schematron = false;
    bool has_other = false;
    for (const xml::Node& child : source.body->elements()) {
      has_schematron = has_schematron || child.is_in(ns::schematron);
      has_other = has_other || (!child.is_in(ns::schematron) &&
                                is_one_of("assert report rule pattern schema", child.local()));
    }
    if (has_other || (!claims_schematron && !has_schematron && !read::is_blank(*source.body)))
      bodies.push_back(source.body);
  }
  return bodies;
}

}  // namespace oddsmith::compile
