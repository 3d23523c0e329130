#pragma once

#include <string>
#include <string_view>

namespace oddsmith::test {

struct Comparison {
  bool is_ordinary = false;  ///< The tokenizer has read all of it.
  std::string difference;    ///< It is empty if there is none.
};

/// Parses a document as the program does, in pieces of a size, and then with libxml2 alone. The
/// events, their locations and the error must be the same.
Comparison compare_parsers(std::string_view document, std::size_t piece_size);

}  // namespace oddsmith::test
