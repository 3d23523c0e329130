#pragma once

#include <memory>

#include "analysis/compare/compare.hpp"

/// This header strips from a customisation what it adds in namespaces that its source does not use.
namespace oddsmith::lint {

/// Holds the two schemas to compare, and a list of what was stripped.
struct StrippedSchema {
  /// It is null if the customisation has no additions, or nothing but additions.
  std::unique_ptr<const compare::DerivedSchema> customisation;
  /// This is the source. What only an added element holds is a root of both, so that it is compared
  /// too.
  std::unique_ptr<const compare::DerivedSchema> source;
  std::vector<compare::Change> additions;
};

StrippedSchema strip_extensions(const compare::SchemaView& customisation,
                                const compare::SchemaView& source, bool lists_all);

}  // namespace oddsmith::lint
