#pragma once

#include <string_view>

namespace oddsmith::type_inclusion {

/// How the values of a type of XML Schema are written, once its white space is dealt with.
struct LexicalSpace {
  std::string_view types;
  std::string_view samples;  ///< With '|' between them: the plainest first, near misses last.
  std::string_view over_approximation;   ///< A regular expression. Empty for any string.
  std::string_view under_approximation;  ///< The same for what is surely of the type. Empty if
                                         ///< `over_approximation` is.
};

const LexicalSpace& lexical_space_of(std::string_view type);

}  // namespace oddsmith::type_inclusion
