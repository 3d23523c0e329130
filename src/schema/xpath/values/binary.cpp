#include "schema/xpath/values/binary.hpp"

#include "core/base/text.hpp"

namespace oddsmith::xpath {
namespace {

struct Alphabet {
  std::string_view digits;
  unsigned bits_per_digit;
};

constexpr Alphabet hex_alphabet{"0123456789ABCDEF", 4};
constexpr Alphabet base64_alphabet{
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 6};

/// Spaces and padding are skipped.
Binary decode_digits(std::string_view text, Alphabet alphabet) {
  Binary value;
  unsigned bits = 0;
  unsigned count = 0;
  for (const char each : text) {
    const std::size_t digit = alphabet.digits.find(each);
    if (digit == std::string_view::npos) continue;
    bits = (bits << alphabet.bits_per_digit) | static_cast<unsigned>(digit);
    count += alphabet.bits_per_digit;
    if (count < 8) continue;
    count -= 8;
    value.bytes += static_cast<char>((bits >> count) & 0xFFU);
  }
  return value;
}

std::string encode_digits(const Binary& value, Alphabet alphabet) {
  const unsigned width = alphabet.bits_per_digit;
  const unsigned mask = (1U << width) - 1;
  std::string text;
  unsigned bits = 0;
  unsigned count = 0;
  for (const char byte : value.bytes) {
    bits = (bits << 8U) | static_cast<unsigned char>(byte);
    for (count += 8; count >= width; count -= width)
      text += alphabet.digits[(bits >> (count - width)) & mask];
  }
  if (count > 0) text += alphabet.digits[(bits << (width - count)) & mask];
  return text;
}

}  // namespace

Binary decode_hex(std::string_view text) { return decode_digits(ascii_upper(text), hex_alphabet); }
Binary decode_base64(std::string_view text) { return decode_digits(text, base64_alphabet); }

std::string encode_hex(const Binary& value) { return encode_digits(value, hex_alphabet); }

std::string encode_base64(const Binary& value) {
  std::string text = encode_digits(value, base64_alphabet);
  text.append((4 - text.size() % 4) % 4, '=');
  return text;
}

}  // namespace oddsmith::xpath
