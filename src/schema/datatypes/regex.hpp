#pragma once

#include <string_view>
#include <vector>

#include "schema/datatypes/pcre.hpp"

namespace oddsmith::datatypes {

/// A regular expression of XML Schema, run by PCRE2. One thread at a time may use it.
class Regex {
 public:
  /// It must have no regex_error(). Throws DiagnosticError if it is too large.
  explicit Regex(std::string_view expression);

  /// The whole of the text.
  bool matches(std::string_view text) const;

 private:
  Pcre pcre_;
};

/// A stretch of characters of one general category. It ends where the next begins.
struct CategoryRun {
  char32_t first;
  int category;
};

/// All of Unicode, as regular expressions see it.
std::vector<CategoryRun> category_runs();

}  // namespace oddsmith::datatypes
