#pragma once

#include "analysis/compare/names.hpp"

/// This header sets apart the attributes of an element that depend on nothing else. Nearly all are
/// such, and can be compared one by one.
namespace oddsmith::compare {

/// Holds the content of an element as its independent attributes and the rest.
struct SplitContent {
  struct IndependentAttribute {
    Name name;
    const SimplePattern* leaf;
    bool is_required;
  };

  SplitContent(const SimplePattern* content, grammar::PatternPool& pool);

  const IndependentAttribute* find(const Name& name) const;
  /// Returns the attribute leaves, independent or not, that have this name.
  SimplePatterns attributes_named(const Name& name) const;

  /// They are in the order of their names.
  std::vector<IndependentAttribute> independent_attributes;
  const SimplePattern* rest;
  SimplePatterns dependent_attributes;  ///< These are the attributes in `rest`.
};

/// Returns `node` with each leaf of the kinds in `holds` replaced by what `change` makes of it.
template <class Change>
const SimplePattern* with_leaves(grammar::PatternPool& pool, const SimplePattern* node,
                                 unsigned holds, const Change& change) {
  // Counts share their operands, so that a plain walk could take very long.
  std::unordered_map<const SimplePattern*, const SimplePattern*> done;
  const auto walk = [&](const auto& self, const SimplePattern* part) -> const SimplePattern* {
    if ((part->content_flags & holds) == 0) return part;
    if (!is_compound(*part)) return change(part);
    const bool is_kept = part->kind != Kind::choice;
    if (const auto known = is_kept ? done.find(part) : done.end(); known != done.end())
      return known->second;
    const SimplePattern* first = self(self, part->first);
    const SimplePattern* second = part->second == nullptr ? nullptr : self(self, part->second);
    const SimplePattern* result = part;
    if (first != part->first || second != part->second) {
      result = pool.rebuilt(*part, [&](const SimplePattern* operand) {
        return operand == part->first ? first : second;
      });
    }
    if (is_kept) done[part] = result;
    return result;
  };
  return walk(walk, node);
}

}  // namespace oddsmith::compare
