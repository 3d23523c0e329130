#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "schema/model/pattern.hpp"

/// This header parses the regular expressions of XML Schema 1.0 (Part 2, appendix F) by recursive
/// descent, and writes them in the syntax of PCRE2.
namespace oddsmith::datatypes {

/// Each character of Unicode is in one of these.
inline constexpr std::string_view general_categories =
    "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Zs Zl Zp Sm Sc Sk So Cc Cf Co Cn";

/// Says what is wrong with an expression, if anything is. libxml2 accepts much that the standard,
/// and so other validators, refuse.
std::optional<std::string> regex_error(std::string_view expression);

/// This is the syntax tree of a regular expression.
struct RegexTree {
  enum class Kind { character, sequence, choice };

  Kind kind;
  std::vector<RegexTree> parts;
  Occurs occurs;
  std::string_view written;  ///< This matches one character: "a", "\d" or "[^a-z]".
  std::string pcre;          ///< This is the same in the syntax of PCRE2.
};

/// The expression must have no regex_error(), and must outlive its tree.
RegexTree parse_regex(std::string_view expression);

/// The tree must be of one character. Between two of the code points that this returns, what it
/// matches depends on the general category alone.
std::vector<char32_t> range_boundaries(const RegexTree& character);

/// The expression must have no regex_error().
std::string to_pcre(std::string_view expression);

}  // namespace oddsmith::datatypes
