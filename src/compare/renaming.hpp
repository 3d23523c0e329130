#pragma once

#include <memory>

#include "compare/names.hpp"
#include "compare/party.hpp"

namespace oddsmith::compare {

struct Rename {
  Kind kind;  ///< Of an element or of an attribute.
  Name before;
  Name after;
  const Pattern* pattern;  ///< The one that has the new name.
};

/// A schema with the names of an earlier one.
struct Restored {
  std::vector<Rename> renames;
  std::unique_ptr<const Variant> variant;  ///< Null if no name differs, or if two would clash.
};

/// For two ODDs: gives each spec of `after` the name that it has in `before`.
Restored restore_by_ident(const Party& before, const Party& after);

/// Guesses from their places in the grammars which names stand for which.
Restored restore_by_place(const Party& before, const Party& after);

}  // namespace oddsmith::compare
