#pragma once

#include "output/manual/tree.hpp"

/// This header guesses how large a manual will be, so that a writer can reserve the room. Room that
/// is not used costs nothing, and growing a text of ten megabytes does.
namespace oddsmith::manual_writers {

inline std::size_t expected_size(const manual::Manual& manual, std::size_t bytes_for_entry) {
  std::size_t entries = 0;
  for (const manual::ManualNode& chapter : manual.reference) entries += chapter.children.size();
  return entries * bytes_for_entry;
}

}  // namespace oddsmith::manual_writers
