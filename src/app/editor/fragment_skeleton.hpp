#pragma once

#include "schema/grammar/grammar.hpp"

/// This header finds the elements to put around a fragment, so that it can be tried as a document.
namespace oddsmith::editor {

/// All of it is empty for a text that is no fragment.
struct FragmentSkeleton {
  std::vector<std::string> names;  ///< They lead from the root to the parent of the fragment.
  std::string before;              ///< This is one line, with its end.
  std::string after;
};

/// A fragment has no prolog, and has at its top an element of the schema that cannot be the root.
/// The skeleton is only the way down to it, and lacks what else its elements require.
FragmentSkeleton skeleton_for(std::string_view text, const grammar::Grammar& grammar);

}  // namespace oddsmith::editor
