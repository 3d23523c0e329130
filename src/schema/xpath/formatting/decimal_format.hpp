#pragma once

#include <string>

/// This header has the characters of format-number(), which an xsl:decimal-format can change.
namespace oddsmith::xpath {

struct DecimalFormat {
  char32_t decimal_separator = '.';
  char32_t grouping_separator = ',';
  char32_t exponent_separator = 'e';
  char32_t minus_sign = '-';
  char32_t percent = '%';
  char32_t per_mille = U'\u2030';
  char32_t zero_digit = '0';
  char32_t digit = '#';
  char32_t pattern_separator = ';';
  std::string infinity = "Infinity";
  std::string nan = "NaN";
};

}  // namespace oddsmith::xpath
