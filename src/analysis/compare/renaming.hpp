#pragma once

#include <memory>

#include "analysis/compare/names.hpp"
#include "analysis/compare/schema_view.hpp"

/// This header finds the elements and attributes that a schema has renamed, and gives them their
/// old names back. Where no ident tells, it matches them by colour refinement (the one-dimensional
/// Weisfeiler-Leman algorithm).
namespace oddsmith::compare {

struct Rename {
  Kind kind;  ///< It is that of an element or of an attribute.
  Name before;
  Name after;
  const Pattern* pattern;  ///< This pattern has the new name.
};

/// Holds the renames, and the later schema with the names of the earlier one.
struct RenameResult {
  std::vector<Rename> renames;
  /// It is null if no name differs, or if two would clash.
  std::unique_ptr<const DerivedSchema> restored;
};

/// Gives each spec of `after` the name that it has in `before`. Both must be ODDs.
RenameResult match_renames_by_ident(const SchemaView& before, const SchemaView& after);

/// Guesses from their places in the grammars which names stand for which.
RenameResult match_renames_by_structure(const SchemaView& before, const SchemaView& after);

}  // namespace oddsmith::compare
