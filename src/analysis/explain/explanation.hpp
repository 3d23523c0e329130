#pragma once

#include <string>
#include <vector>

#include "core/diagnostics/source_location.hpp"

/// This header defines the answer to a question about a schema, as indented lines with locations.
namespace oddsmith::explain {

struct Line {
  unsigned depth;
  std::string text;
  SourceLocation at;  ///< This is the declaration that the line is about, if there is one.
};

struct Explanation {
  bool is_allowed = true;  ///< Tells whether the schema has what was asked about.
  std::vector<Line> lines;

  void add(unsigned depth, std::string text, SourceLocation at = {}) {
    lines.push_back({depth, std::move(text), at});
  }
};

}  // namespace oddsmith::explain
