#include "analysis/compare/constraints.hpp"

#include <fmt/core.h>

#include <set>

#include "analysis/compare/report.hpp"
#include "odd/compile/usage_index.hpp"

namespace oddsmith::compare {
namespace {

/// This is what a constraint checks, without its messages.
struct Checks {
  SourceLocation at;
  std::string tests;
  std::string contexts;
};

/// A constraint is found by the key of the spec that holds it, and by its ident.
using Constraints = std::map<std::pair<std::string_view, std::string_view>, Checks>;

std::set<std::string_view> pattern_ids(const CompiledOdd& schema) {
  std::set<std::string_view> ids;
  if (schema.schematron == nullptr) return ids;
  for (const xml::Node& each : schema.schematron->elements())
    ids.insert(each.trimmed_attribute("id"));
  return ids;
}

/// An instance of an abstract pattern that the schema lacks checks nothing.
Checks checks_of(const Constraint& constraint, const std::set<std::string_view>& patterns) {
  Checks checks{constraint.location()};
  xml::walk(*constraint.body, [&](const xml::Node& node) {
    if (node.attribute("is-a") && !patterns.contains(node.trimmed_attribute("is-a"))) return false;
    checks.contexts += join(split_whitespace(node.trimmed_attribute("context")), "");
    for (const auto* attribute : {"test", "value"}) {
      if (node.attribute(attribute))
        checks.tests.append(node.local()) +=
            join(split_whitespace(node.trimmed_attribute(attribute)), "");
    }
    return true;
  });
  return checks;
}

/// Leaves out the constraints of specs that the other schema lacks, since they come and go with
/// their spec.
Constraints constraints_of(const CompiledOdd& schema, const CompiledOdd& other) {
  Constraints all;
  const std::set<std::string_view> patterns = pattern_ids(schema);
  const auto add = [&](std::string_view key, const std::vector<Constraint>& constraints) {
    for (const auto& each : constraints) {
      if (each.body != nullptr) all.emplace(std::pair(key, each.ident), checks_of(each, patterns));
    }
  };
  add("", schema.constraints);
  const compile::UsageIndex usage(schema.specs);
  for (const auto& spec : schema.specs) {
    if (!usage.is_used(spec) || other.specs.find(spec.key) == nullptr) continue;
    add(spec.key, spec.constraints);
    for_each_entry<AttributeSpec>(spec.attribute_list,
                                  [&](auto& each) { add(spec.key, each.constraints); });
  }
  return all;
}

/// A rule only spells out the context that the spec implies, so contexts count where both have one.
bool are_alike(const Checks& a, const Checks& b) {
  return a.tests == b.tests &&
         (a.contexts == b.contexts || a.contexts.empty() || b.contexts.empty());
}

}  // namespace

std::vector<Change> compare_constraints(const CompiledOdd& before, const CompiledOdd& after,
                                        bool lists_all) {
  const Constraints old_ones = constraints_of(before, after);
  const Constraints new_ones = constraints_of(after, before);
  std::vector<Change> changes;
  const auto add = [&](std::string_view label, const Constraints& ones, const Constraints& others,
                       const auto& test) {
    std::vector<std::string> idents;
    SourceLocation first;
    for (const auto& [key, constraint] : ones) {
      const auto other = others.find(key);
      if (!test(constraint, other == others.end() ? nullptr : &other->second)) continue;
      if (idents.empty()) first = constraint.at;
      idents.push_back(key.first.empty() ? fmt::format("'{}'", key.second)
                                         : fmt::format("'{}' ({})", key.second, key.first));
    }
    if (!idents.empty())
      changes.push_back({fmt::format("{}: {}", label, format_list(idents, lists_all)),
                         idents.size() == 1 ? first : SourceLocation{}});
  };
  const auto is_alone = [](const Checks& /*one*/, const Checks* other) { return other == nullptr; };
  add("new", new_ones, old_ones, is_alone);
  add("changed", new_ones, old_ones,
      [](auto& one, auto* other) { return other != nullptr && !are_alike(one, *other); });
  add("gone", old_ones, new_ones, is_alone);
  return changes;
}

}  // namespace oddsmith::compare
