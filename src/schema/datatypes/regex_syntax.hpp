#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "schema/model/pattern.hpp"

namespace oddsmith::datatypes {

/// Each character of Unicode is in one of these.
inline constexpr std::string_view general_categories =
    "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Zs Zl Zp Sm Sc Sk So Cc Cf Co Cn";

/// What is wrong with a regular expression of XML Schema 1.0, if anything. libxml2 accepts
/// much that the standard, and so other validators, refuse.
std::optional<std::string> regex_error(std::string_view expression);

/// A regular expression, taken apart.
struct RegexTree {
  enum class Kind { character, sequence, choice };

  Kind kind;
  std::vector<RegexTree> parts;
  Occurs occurs;
  std::string_view written;  ///< What matches one character: "a", "\d" or "[^a-z]".
  std::string pcre;          ///< The same in the syntax of PCRE2.
};

/// The expression must have no fault, and outlive its tree.
RegexTree parse_regex(std::string_view expression);

/// For a tree of one character. Between two of these code points, what it matches depends on the
/// general category alone.
std::vector<char32_t> range_boundaries(const RegexTree& character);

/// One that has no fault, in the syntax of PCRE2.
std::string to_pcre(std::string_view expression);

}  // namespace oddsmith::datatypes
