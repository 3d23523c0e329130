#pragma once

#include "analysis/compare/schema_view.hpp"
#include "oddsmith/diff.hpp"

namespace oddsmith::compare {

/// All the differences that have one cause, as the thing that only one side allows.
struct Change {
  std::string text;
  SourceLocation at;
  bool is_user_written = false;  ///< Whether `at` is the user's line that made the change.
  bool is_certain = true;        ///< If not, it may be that there is no such thing.
  std::string hint;              ///< What would undo it, where that is not plain.
};

enum class Answer { no, yes, unknown };

/// What one schema allows beyond another.
struct InclusionResult {
  Answer exists = Answer::no;
  std::optional<std::string> witness;  ///< A document of that kind, unless it is too large.
  std::vector<Change> changes;
};

struct Comparison {
  Verdict verdict;
  InclusionResult only_old;
  InclusionResult only_new;
  /// Where there are any, the other changes use the old names, and leave these aside.
  std::vector<Change> renames;
};

/// With `lists_all`, no list of names is cut short.
Comparison compare(const SchemaView& before, const SchemaView& after, bool lists_all);

/// The same, with no thought of renaming.
Comparison compare_without_renames(const SchemaView& before, const SchemaView& after);

/// One half of that.
InclusionResult check_inclusion(const SchemaView& sub, const SchemaView& super, bool lists_all);

}  // namespace oddsmith::compare
