#pragma once

#include "odd/compile/usage_index.hpp"

namespace oddsmith::compile {

/// Something with a validUntil, as a Schematron report.
struct Deprecation {
  const Declaration* subject;
  std::vector<ConstraintContext> contexts;
  std::string test;
  std::string message;
};

/// Those of elements, attributes and values; that of an attribute class counts for its attributes.
std::vector<Deprecation> find_deprecations(const SpecSet& spec_set, const UsageIndex& usage);

}  // namespace oddsmith::compile
