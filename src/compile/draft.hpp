#pragma once

#include <map>

#include "base/diagnostics.hpp"
#include "model/schema.hpp"

namespace oddsmith::compile {

/// Why something that a source has is not in the schema.
struct Absence {
  enum class Cause { module_left_out, not_included, excepted, deleted };

  Cause cause;
  SpecKind kind;
  std::string_view module;
  const xml::Node* origin = nullptr;  ///< The moduleRef or the deletion, if there is one.

  Position position(std::string_view key) const;
  std::string explain(std::string_view key) const;
};

/// A finding that matters only if documents can hold the element that it is about.
struct Reservation {
  std::string_view key;
  Finding finding;
};

/// The value that passes from stage to stage.
struct Draft : Vocabulary {
  std::map<std::string_view, Absence> absences;
  std::vector<Reservation> reservations;

  const Absence* absence_of(std::string_view key) const;

  /// For a key that is not in the schema: where it went, or what was perhaps meant.
  std::string hint_for(std::string_view key, SpecKind kind) const;
};

}  // namespace oddsmith::compile
