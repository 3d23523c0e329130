#pragma once

#include "analysis/ide/document.hpp"

/// This header finds the elements that can be put around a selection.
namespace oddsmith::ide {

struct Wrapper {
  std::string name;
  std::string description;
  std::vector<Replacement> edits;  ///< A required attribute is there, with its value to fill in.
};

/// Each may stand in that place and may contain the selection. There are none if the selection
/// starts in one element and ends in another.
std::vector<Wrapper> find_wrappers(const Document& document, Range selection);

}  // namespace oddsmith::ide
