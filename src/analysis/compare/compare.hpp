#pragma once

#include "analysis/compare/schema_view.hpp"
#include "oddsmith/diff.hpp"

/// This header compares two schemas by the documents that they allow, and lists the changes between
/// them.
namespace oddsmith::compare {

/// Describes all the differences that have one cause, as the thing that only one schema allows.
struct Change {
  std::string text;
  SourceLocation at;
  /// Tells whether `at` is the user's line that made the change.
  bool is_user_written = false;
  bool is_certain = true;  ///< If this is false, there may be no such thing.
  std::string hint;        ///< It says what would undo the change, where that is not plain.
};

enum class Answer { no, yes, unknown };

/// This is what one schema allows beyond another.
struct InclusionResult {
  Answer exists = Answer::no;
  /// This is a document that only the one schema allows, unless that is too large.
  std::optional<std::string> witness;
  std::vector<Change> changes;
};

struct Comparison {
  Verdict verdict;
  InclusionResult only_old;
  InclusionResult only_new;
  /// Where there are renames, the other changes use the old names, and leave the renames aside.
  std::vector<Change> renames;
};

/// With `lists_all`, no list of names is cut short.
Comparison compare(const SchemaView& before, const SchemaView& after, bool lists_all);

/// Compares two schemas without looking for renamed elements and attributes.
Comparison compare_without_renames(const SchemaView& before, const SchemaView& after);

/// Finds what `sub` allows beyond `super`, which is one direction of a comparison.
InclusionResult check_inclusion(const SchemaView& sub, const SchemaView& super, bool lists_all);

}  // namespace oddsmith::compare
