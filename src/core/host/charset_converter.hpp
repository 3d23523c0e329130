#pragma once

#include <memory>
#include <string>
#include <string_view>

/// This header declares the conversion between character encodings, which platform/ provides. It is
/// no part of Host, because it touches nothing outside the program.
namespace oddsmith {

class CharsetConverter {
 public:
  virtual ~CharsetConverter() = default;

  /// Converts as much as is valid, and leaves the rest in `bytes`.
  virtual std::string convert(std::string_view& bytes) = 0;
  /// Forgets the shift state of the bytes so far.
  virtual void reset() {}
};

/// One of the two encodings is "UTF-8". This returns null if the other is unknown.
std::unique_ptr<CharsetConverter> open_charset_converter(const std::string& from,
                                                         const std::string& to);

}  // namespace oddsmith
