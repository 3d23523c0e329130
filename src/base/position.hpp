#pragma once

#include <cstdint>
#include <string>

#include "base/milestones.hpp"
#include "oddsmith/diagnostic.hpp"

namespace oddsmith {

/// The text of one input.
struct SourceText {
  std::string name;     ///< What messages call it.
  std::string address;  ///< The path or URL that its relative references start from.
  std::string bytes;    ///< UTF-8, once decoded.
  mutable Milestones milestones;
};

/// A byte in a text. Lines and columns are counted only when a message needs them.
struct Position {
  const SourceText* text = nullptr;
  std::uint32_t offset = 0;

  friend bool operator==(const Position&, const Position&) = default;
};

/// Of a long line, the place has only the part around the position.
Place locate(Position position);

}  // namespace oddsmith
