#pragma once

#include <functional>

#include "odd/compile/usage_index.hpp"

namespace oddsmith::compile {

/// A <constraint> or a <constraintDecl>, and where it applies if it does not say so itself.
struct ConstraintSource {
  const xml::Node* body;
  std::string id;
  std::function<std::vector<ConstraintContext>()> contexts;
};

/// The constraints of all that the schema uses, in the order of their specs.
std::vector<ConstraintSource> find_constraints(const SpecSet& spec_set, const UsageIndex& usage);

/// The bodies of those that have something else than ISO Schematron, and what serves it.
std::vector<const xml::Node*> find_foreign_constraints(const SpecSet& spec_set,
                                                       const UsageIndex& usage);

/// Text made fit to be the id of a pattern.
std::string as_id(std::string text);

}  // namespace oddsmith::compile
