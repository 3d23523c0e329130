#pragma once

#include "analysis/ide/document.hpp"

/// This header gives the structure of a text: its outline, and the ranges that can be folded.
namespace oddsmith::ide {

struct Symbol {
  enum class Kind { section, spec, attribute };

  Kind kind;
  std::string name;  ///< This is its heading, or else its label or its tag. It is never empty.
  std::string detail;
  Range range;
  Range selection;
  std::vector<Symbol> children;
};

/// It has the divisions, whatever else has a heading, and the declarations of an ODD.
std::vector<Symbol> outline(const SyntaxTree& tree);

/// The lines count from 0. The end tag stays in sight, on the line after the last.
struct FoldingRange {
  unsigned first_line;
  unsigned last_line;
  bool is_comment = false;
};

/// If there are more than `limit`, it keeps the longest.
std::vector<FoldingRange> folding_ranges(const Document& document, std::size_t limit);

}  // namespace oddsmith::ide
