#include "compile/constraint_sources.hpp"

#include <fmt/core.h>

#include "base/unique_names.hpp"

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

}  // namespace oddsmith::compile
