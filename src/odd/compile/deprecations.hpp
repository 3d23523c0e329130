#pragma once

#include "odd/compile/usage_index.hpp"

/// This header turns validUntil into Schematron reports.
namespace oddsmith::compile {

/// Describes the report for one thing that has a validUntil.
struct Deprecation {
  const Declaration* subject;
  std::vector<ConstraintContext> contexts;
  std::string test;
  std::string message;
};

/// Finds the deprecations of elements, attributes and values. That of an attribute class counts for
/// its attributes.
std::vector<Deprecation> find_deprecations(const SpecSet& spec_set, const UsageIndex& usage);

}  // namespace oddsmith::compile
