#pragma once

#include <memory>

#include "compare/compare.hpp"

namespace oddsmith::lint {

/// A customisation without what it adds in namespaces that its source does not use.
struct Core {
  std::unique_ptr<const compare::Variant>
      customisation;  ///< Null if there is no such thing, or nothing else.
  /// The source. What only an added element holds is a root of both, so that it is compared too.
  std::unique_ptr<const compare::Variant> source;
  std::vector<compare::Change> additions;
};

Core core_of(const compare::Party& customisation, const compare::Party& source, bool lists_all);

}  // namespace oddsmith::lint
