#include "compile/constraint_sources.hpp"

#include <fmt/core.h>

#include "base/unique_names.hpp"
#include "read/context.hpp"

namespace oddsmith::compile {

std::string as_id(std::string text) {
  text = portable_name(std::move(text));
  return is_letter(text.front()) ? text : "c-" + text;
}

std::vector<ConstraintSource> find_constraints(const Vocabulary& vocabulary, const Uses& uses) {
  std::vector<ConstraintSource> sources;
  for (const xml::Node* declaration : vocabulary.constraint_declarations)
    sources.push_back({declaration, "declared"});
  const auto add = [&](const Constraint& constraint, std::string_view holder, auto sites) {
    if (constraint.body != nullptr && constraint.mode != Mode::remove) {
      sources.push_back(
          {constraint.body, as_id(fmt::format("{}-{}", holder, constraint.ident)), sites});
    }
  };
  for (const auto& spec : vocabulary.specs) {
    if (spec.kind == SpecKind::module || !uses.is_used(spec)) continue;
    for (const auto& constraint : spec.constraints)
      add(constraint, spec.ident, [&] { return uses.sites_of(spec); });
    for_each_entry<AttributeSpec>(spec.attribute_list, [&](const AttributeSpec& attribute) {
      for (const auto& constraint : attribute.constraints) {
        const auto is_bound = [&](const Attribute& each) {
          return std::any_of(each.spec.constraints.begin(), each.spec.constraints.end(),
                             [&](auto& own) { return own.body == constraint.body; });
        };
        add(constraint, fmt::format("{}-{}", spec.ident, attribute.ident),
            [&uses, is_bound] { return uses.attributes_where(is_bound); });
      }
    });
  }
  for (const auto& constraint : vocabulary.constraints)
    add(constraint, vocabulary.settings.ident, nullptr);
  return sources;
}

std::vector<const xml::Node*> find_foreign_constraints(const Vocabulary& vocabulary,
                                                       const Uses& uses) {
  std::vector<const xml::Node*> bodies;
  for (const ConstraintSource& source : find_constraints(vocabulary, uses)) {
    if (source.body->local() != "constraint") continue;
    const std::string_view scheme = source.body->parent->token("scheme");
    const bool claims_schematron = scheme.empty() || scheme.ends_with("schematron");
    bool has_schematron = false;
    bool has_other = false;
    for (const xml::Node& child : source.body->elements()) {
      has_schematron = has_schematron || child.is_in(ns::schematron);
      has_other = has_other || (!child.is_in(ns::schematron) &&
                                has_word("assert report rule pattern schema", child.local()));
    }
    if (has_other || (!claims_schematron && !has_schematron && !read::is_blank(*source.body)))
      bodies.push_back(source.body);
  }
  return bodies;
}

}  // namespace oddsmith::compile
