#pragma once

#include <functional>

#include "odd/compile/usage_index.hpp"

/// This header finds the constraints that apply in a schema, with the contexts in which they apply.
namespace oddsmith::compile {

/// This is a <constraint> or a <constraintDecl>, and where it applies if it does not say so itself.
struct ConstraintSource {
  const xml::Node* body;
  std::string id;
  std::function<std::vector<ConstraintContext>()> contexts;
};

/// Returns the constraints of all that the schema uses, in the order of their specs.
std::vector<ConstraintSource> find_constraints(const SpecSet& spec_set, const UsageIndex& usage);

/// Returns the bodies of the constraints that are not written in ISO Schematron.
std::vector<const xml::Node*> find_foreign_constraints(const SpecSet& spec_set,
                                                       const UsageIndex& usage);

/// Makes a text fit to be the id of a pattern.
std::string as_id(std::string text);

}  // namespace oddsmith::compile
