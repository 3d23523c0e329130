#pragma once

#include "schema/model/pattern.hpp"

namespace oddsmith {

/// Why something that a source has is not in the schema.
struct Exclusion {
  enum class Reason { module_left_out, not_included, excepted, deleted };

  Reason reason;
  SpecKind kind;
  std::string_view module;
  const xml::Node* origin = nullptr;  ///< The moduleRef or the deletion, if there is one.
  const xml::Node* declaration = nullptr;

  SourceLocation location(std::string_view key) const;
  std::string explain(std::string_view key) const;
};

}  // namespace oddsmith
