#include "analysis/compare/constraints.hpp"

#include <fmt/core.h>

#include "analysis/compare/report.hpp"
#include "odd/compile/usage_index.hpp"

namespace oddsmith::compare {
namespace {

/// A constraint is found by the key of the spec that holds it, and by its ident.
using Constraints = std::map<std::pair<std::string_view, std::string_view>, const Constraint*>;

/// Leaves out the constraints of specs that the other schema lacks, since they come and go with
/// their spec.
Constraints constraints_of(const CompiledOdd& schema, const CompiledOdd& other) {
  Constraints all;
  const auto add = [&](std::string_view key, const std::vector<Constraint>& constraints) {
    for (const auto& each : constraints) {
      if (each.body != nullptr) all.emplace(std::pair(key, each.ident), &each);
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

/// Returns its tests and its contexts, without its messages. A rule only spells out the context
/// that the spec implies, so contexts count where both have one.
std::pair<std::string, std::string> normalized_tests(const Constraint& constraint) {
  std::string tests;
  std::string contexts;
  xml::walk(*constraint.body, [&](const xml::Node& node) {
    contexts += join(split_whitespace(node.trimmed_attribute("context")), "");
    for (const auto* attribute : {"test", "value"}) {
      if (node.attribute(attribute))
        tests.append(node.local()) += join(split_whitespace(node.trimmed_attribute(attribute)), "");
    }
    return true;
  });
  return {tests, contexts};
}

bool are_alike(const Constraint& a, const Constraint& b) {
  const auto [tests, contexts] = normalized_tests(a);
  const auto [other_tests, other_contexts] = normalized_tests(b);
  return tests == other_tests &&
         (contexts == other_contexts || contexts.empty() || other_contexts.empty());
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
      if (!test(*constraint, other == others.end() ? nullptr : other->second)) continue;
      if (idents.empty()) first = constraint->location();
      idents.push_back(key.first.empty() ? fmt::format("'{}'", key.second)
                                         : fmt::format("'{}' ({})", key.second, key.first));
    }
    if (!idents.empty())
      changes.push_back({fmt::format("{}: {}", label, format_list(idents, lists_all)),
                         idents.size() == 1 ? first : SourceLocation{}});
  };
  const auto is_alone = [](const Constraint& /*one*/, const Constraint* other) {
    return other == nullptr;
  };
  add("new", new_ones, old_ones, is_alone);
  add("changed", new_ones, old_ones,
      [](auto& one, auto* other) { return other != nullptr && !are_alike(one, *other); });
  add("gone", old_ones, new_ones, is_alone);
  return changes;
}

}  // namespace oddsmith::compare
