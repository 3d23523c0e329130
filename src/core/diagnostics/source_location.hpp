#pragma once

#include <cstdint>
#include <string>

#include "core/diagnostics/line_index.hpp"
#include "core/diagnostics/tag_index.hpp"
#include "oddsmith/diagnostic.hpp"

/// This header has the text of an input, and the locations in it that messages point at.
namespace oddsmith {

struct SourceText {
  std::string name;   ///< Messages call it by this name.
  std::string uri;    ///< Its relative references start from this path or URL.
  std::string bytes;  ///< These are UTF-8, once they are decoded.
  mutable LineIndex line_index;
  mutable TagIndex tag_index;
};

/// A byte in a text. Lines and columns are counted only when a message needs them.
struct SourceLocation {
  const SourceText* text = nullptr;
  std::uint32_t offset = 0;
  /// This many bytes belong to it. With 0 it covers the token that starts there, such as a name.
  std::uint32_t length = 0;

  friend bool operator==(const SourceLocation& a, const SourceLocation& b) {
    return a.text == b.text && a.offset == b.offset;
  }
};

/// Of a long line, the place has only the part around the location.
Place to_place(SourceLocation location);

/// Returns the part of its source line from where a place starts.
std::string_view rest_of_line(const Place& place);

/// Lets a place end where the token that starts there ends. A tag's name, an attribute with its
/// value, an entity reference and a word are each one token.
void extend_over_token(Place& place);

}  // namespace oddsmith
