#include "analysis/compare/split_content.hpp"

namespace oddsmith::compare {
namespace {

const SimplePattern* extract_independent(
    const SimplePattern* node, grammar::PatternPool& pool,
    std::vector<SplitContent::IndependentAttribute>& independent) {
  if ((node->content_flags & grammar::attribute_flag) == 0) return node;
  if (node->kind == Kind::group || node->kind == Kind::interleave)
    return pool.rebuilt(*node, [&](const SimplePattern* part) {
      return extract_independent(part, pool, independent);
    });
  const bool is_optional = node->kind == Kind::choice && node->second == pool.empty();
  const SimplePattern* leaf = is_optional ? node->first : node;
  if (leaf->kind != Kind::attribute || !names_of(*leaf).is_single()) return node;
  independent.push_back({Name::of(names_of(*leaf)), leaf, !is_optional});
  return pool.empty();
}

}  // namespace

SplitContent::SplitContent(const SimplePattern* content, grammar::PatternPool& pool)
    : rest(extract_independent(content, pool, independent_attributes)),
      dependent_attributes(leaves_of(rest, Kind::attribute)) {
  std::sort(independent_attributes.begin(), independent_attributes.end(),
            [](auto& a, auto& b) { return a.name < b.name; });
}

const SplitContent::IndependentAttribute* SplitContent::find(const Name& name) const {
  const auto found =
      std::partition_point(independent_attributes.begin(), independent_attributes.end(),
                           [&](const IndependentAttribute& each) { return each.name < name; });
  return found != independent_attributes.end() && found->name == name ? &*found : nullptr;
}

SimplePatterns SplitContent::attributes_named(const Name& name) const {
  if (const IndependentAttribute* independent = find(name)) return {independent->leaf};
  SimplePatterns leaves;
  std::copy_if(dependent_attributes.begin(), dependent_attributes.end(), std::back_inserter(leaves),
               [&](const SimplePattern* leaf) { return name.is_in(names_of(*leaf)); });
  return leaves;
}

}  // namespace oddsmith::compare
