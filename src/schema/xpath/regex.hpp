#pragma once

#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

namespace oddsmith::xpath {

/// A regular expression of XPath, run by PCRE2. One thread at a time may use it.
class Regex {
 public:
  /// Throws Error if it is faulty.
  Regex(std::string_view expression, std::string_view flags);
  ~Regex();
  Regex(const Regex&) = delete;
  Regex& operator=(const Regex&) = delete;

  /// The first match from an offset on, and then each of its groups. Empty if there is none.
  std::vector<std::string_view> search(std::string_view text, std::size_t from = 0) const;

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

using Regexes = std::unordered_map<std::string, Regex>;

}  // namespace oddsmith::xpath
