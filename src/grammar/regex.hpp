#pragma once

#include <memory>
#include <string_view>

namespace oddsmith::grammar {

/// A regular expression of XML Schema, run by PCRE2. One thread at a time may use it.
class Regex {
 public:
  /// It must have no regex_fault(). Throws Failure if it is too large.
  explicit Regex(std::string_view expression);
  Regex(Regex&&) noexcept;
  Regex& operator=(Regex&&) noexcept;
  ~Regex();

  /// The whole of the text.
  bool matches(std::string_view text) const;

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

}  // namespace oddsmith::grammar
