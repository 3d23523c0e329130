#pragma once

#include <memory>

#include "analysis/compare/names.hpp"
#include "analysis/compare/schema_view.hpp"

namespace oddsmith::compare {

struct Rename {
  Kind kind;  ///< Of an element or of an attribute.
  Name before;
  Name after;
  const Pattern* pattern;  ///< The one that has the new name.
};

/// A schema with the names of an earlier one.
struct RenameResult {
  std::vector<Rename> renames;
  std::unique_ptr<const DerivedSchema>
      variant;  ///< Null if no name differs, or if two would clash.
};

/// For two ODDs: gives each spec of `after` the name that it has in `before`.
RenameResult match_renames_by_ident(const SchemaView& before, const SchemaView& after);

/// Guesses from their places in the grammars which names stand for which.
RenameResult match_renames_by_structure(const SchemaView& before, const SchemaView& after);

}  // namespace oddsmith::compare
