#pragma once

#include <string>
#include <string_view>

/// This header has the values of xs:hexBinary and xs:base64Binary, with the encodings of RFC 4648.
namespace oddsmith::xpath {

struct Binary {
  std::string bytes;
};

/// The text must be valid for its type.
Binary decode_hex(std::string_view text);
Binary decode_base64(std::string_view text);

std::string encode_hex(const Binary& value);
std::string encode_base64(const Binary& value);

}  // namespace oddsmith::xpath
