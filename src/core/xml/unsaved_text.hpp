#pragma once

#include <string>
#include <string_view>

/// This header lets a parser read the text that an editor holds, which is UTF-8 whatever encoding
/// the file has and declares.
namespace oddsmith::xml {

/// Returns the bytes of a file that means this text, with the same lines and columns. It changes
/// nothing after the XML declaration.
std::string as_utf8_file(std::string_view text);

std::string_view without_bom(std::string_view text);

}  // namespace oddsmith::xml
