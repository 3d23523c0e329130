#pragma once

#include <memory>

#include "analysis/compare/compare.hpp"

namespace oddsmith::lint {

/// A customisation without what it adds in namespaces that its source does not use.
struct StrippedSchema {
  std::unique_ptr<const compare::DerivedSchema>
      customisation;  ///< Null if there is no such thing, or nothing else.
  /// The source. What only an added element holds is a root of both, so that it is compared too.
  std::unique_ptr<const compare::DerivedSchema> source;
  std::vector<compare::Change> additions;
};

StrippedSchema strip_extensions(const compare::SchemaView& customisation,
                                const compare::SchemaView& source, bool lists_all);

}  // namespace oddsmith::lint
