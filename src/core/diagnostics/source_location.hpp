#pragma once

#include <cstdint>
#include <string>

#include "core/diagnostics/line_index.hpp"
#include "oddsmith/diagnostic.hpp"

namespace oddsmith {

/// The text of one input.
struct SourceText {
  std::string name;   ///< What messages call it.
  std::string uri;    ///< The path or URL that its relative references start from.
  std::string bytes;  ///< UTF-8, once decoded.
  mutable LineIndex line_index;
};

/// A byte in a text. Lines and columns are counted only when a message needs them.
struct SourceLocation {
  const SourceText* text = nullptr;
  std::uint32_t offset = 0;

  friend bool operator==(const SourceLocation&, const SourceLocation&) = default;
};

/// Of a long line, the place has only the part around the position.
Place to_place(SourceLocation position);

}  // namespace oddsmith
