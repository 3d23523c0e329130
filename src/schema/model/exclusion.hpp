#pragma once

#include "schema/model/pattern.hpp"

/// This header records why something that a source has is not in the schema.
namespace oddsmith {

/// Describes one spec that is left out or deleted.
struct Exclusion {
  enum class Reason { module_left_out, not_included, excepted, deleted };

  Reason reason;
  SpecKind kind;
  std::string_view module;
  /// This is the moduleRef or the deletion, if there is one.
  const xml::Node* origin = nullptr;
  const xml::Node* declaration = nullptr;

  SourceLocation location(std::string_view key) const;
  std::string explain(std::string_view key) const;
};

}  // namespace oddsmith
