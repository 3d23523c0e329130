#pragma once

#include <string_view>

namespace oddsmith::values {

/// How the values of a type of XML Schema are written, once its white space is dealt with.
struct Lexical {
  std::string_view types;
  std::string_view samples;   ///< With '|' between them: the plainest first, near misses last.
  std::string_view at_most;   ///< A regular expression. Empty for any string.
  std::string_view at_least;  ///< The same for what is surely of the type. Empty if `at_most` is.
};

const Lexical& lexical_of(std::string_view type);

}  // namespace oddsmith::values
