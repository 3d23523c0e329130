#pragma once

#include <string>
#include <vector>

#include "core/diagnostics/source_location.hpp"

namespace oddsmith::explain {

struct Line {
  unsigned depth;
  std::string text;
  SourceLocation at;  ///< Of the declaration that it tells of, if there is one.
};

struct Explanation {
  bool is_allowed = true;  ///< Whether the schema has what was asked about.
  std::vector<Line> lines;

  void add(unsigned depth, std::string text, SourceLocation at = {}) {
    lines.push_back({depth, std::move(text), at});
  }
};

}  // namespace oddsmith::explain
