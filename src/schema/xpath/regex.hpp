#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "schema/datatypes/pcre.hpp"

namespace oddsmith::xpath {

/// A regular expression of XPath, run by PCRE2. One thread at a time may use it.
class Regex {
 public:
  /// Throws Error if it is faulty.
  Regex(std::string_view expression, std::string_view flags);

  /// The first match from an offset on, and then each of its groups. Empty if there is none.
  std::vector<std::string_view> search(std::string_view text, std::size_t from = 0) const;

 private:
  datatypes::Pcre pcre_;
};

using Regexes = std::unordered_map<std::string, Regex>;

}  // namespace oddsmith::xpath
