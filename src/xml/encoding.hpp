#pragma once

#include <memory>
#include <string_view>

#include "base/position.hpp"

namespace oddsmith::xml {

inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// Empty if there is no XML declaration, or it names none.
std::string_view declared_encoding(std::string_view bytes);

/// From the start of a file. The mark decides, then `given`, then the XML declaration.
std::string_view encoding_of(std::string_view bytes, std::string_view given = {});

/// From an encoding to UTF-8, or the other way.
class Converter {
 public:
  /// Throws Failure if the encoding is not known.
  Converter(const std::string& encoding, Position at, bool encodes = false);

  /// Appends as much as is valid, and leaves the rest in `bytes`.
  void convert(std::string_view& bytes, std::string& result);

 private:
  std::unique_ptr<void, int (*)(void*)> handle_;
};

/// Turns a text into UTF-8 with no byte-order mark. Throws Failure if the bytes are not what they
/// claim to be.
void decode(SourceText& text, std::string_view encoding = {});

/// From UTF-8. A character that the encoding lacks becomes a reference.
std::string encode(std::string_view text, const std::string& encoding);

/// Throws Failure at the first byte that is not UTF-8.
void require_utf8(const SourceText& text);

}  // namespace oddsmith::xml
