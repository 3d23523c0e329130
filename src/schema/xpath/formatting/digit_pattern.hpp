#pragma once

#include <map>
#include <string>

/// This header has the pictures of digits, such as "#,##0", that all the formatting functions use.
namespace oddsmith::xpath {

struct DigitPattern {
  char32_t zero = '0';        ///< This chooses the script of the digits.
  std::size_t mandatory = 0;  ///< So many digits are always written.
  std::size_t places = 0;     ///< This counts the optional digits too.
  /// Each separator has the number of digits on its right.
  std::map<std::size_t, char32_t> separators;

  /// Pads digits of ASCII and groups them. Separators at regular intervals go on to the left.
  std::u32string format(std::string digits) const;
};

/// Tells whether a picture has a decimal digit of any script.
bool has_digit(std::u32string_view picture);

/// Reads a picture in which '#' is an optional digit and any sign is a separator. Throws Error if
/// it is faulty.
DigitPattern parse_digit_pattern(std::u32string_view picture);

[[noreturn]] void throw_bad_picture(std::u32string_view picture, std::string_view cause);

}  // namespace oddsmith::xpath
