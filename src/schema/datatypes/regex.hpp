#pragma once

#include <string_view>
#include <vector>

#include "schema/datatypes/pcre.hpp"

/// This header matches text against the regular expressions of XML Schema 1.0 (Part 2, appendix F),
/// which it translates for PCRE2.
namespace oddsmith::datatypes {

/// One thread at a time may use it.
class Regex {
 public:
  /// The expression must have no regex_error(). Throws DiagnosticError if it is too large.
  explicit Regex(std::string_view expression);

  /// The whole text must match. Throws DiagnosticError if matching takes too long.
  bool matches(std::string_view text) const;

 private:
  Pcre pcre_;
};

/// This is a stretch of characters of one general category. It ends where the next begins.
struct CategoryRun {
  char32_t first;
  int category;
};

/// Divides all of Unicode into runs, by the categories that PCRE2 knows.
std::vector<CategoryRun> category_runs();

}  // namespace oddsmith::datatypes
