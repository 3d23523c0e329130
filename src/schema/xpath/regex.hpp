#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "schema/datatypes/pcre.hpp"

/// This header has the regular expressions of section 5.6.1 of XPath's Functions and Operators,
/// which it translates for PCRE2.
namespace oddsmith::xpath {

/// One thread at a time may use it.
class Regex {
 public:
  /// Throws Error if the expression or the flags are not valid.
  Regex(std::string_view expression, std::string_view flags);

  /// Returns the first match from an offset on and then each of its groups, or nothing.
  std::vector<std::string_view> search(std::string_view text, std::size_t from = 0) const;

  /// Returns the group that a group lies in, or 0.
  std::size_t parent_of(std::size_t group) const { return parents_.at(group); }

 private:
  std::vector<std::size_t> parents_{0};
  datatypes::Pcre pcre_;
};

/// Puts the groups of a match in the place of $0, $1 and so on. Throws Error if the form is faulty.
std::string expand_replacement(std::string_view form, const std::vector<std::string_view>& groups);

/// This caches compiled expressions by their flags and their text.
using Regexes = std::unordered_map<std::string, Regex>;

}  // namespace oddsmith::xpath
