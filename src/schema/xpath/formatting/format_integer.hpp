#pragma once

#include "schema/xpath/values/integer.hpp"

/// This header writes an integer in digits, letters, Roman numerals or words, as section 4.6 of
/// XPath's Functions and Operators says.
namespace oddsmith::xpath {

struct Numbering {
  std::string token;  ///< This is the primary format token, such as "001", "i" or "Ww".
  bool is_ordinal = false;
};

/// These throw Error if the picture is faulty, or needs words of another language than English.
Numbering parse_numbering(std::string_view picture);
std::string format_integer(const Integer& value, const Numbering& numbering,
                           std::string_view language);

}  // namespace oddsmith::xpath
