#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

/// This header declares the conversion between character encodings, which each platform defines
/// with its own iconv. It is no part of Host, because it touches nothing outside the program.
namespace oddsmith {

class CharsetConverter {
 public:
  /// Returns nothing if one of the encodings is unknown.
  static std::optional<CharsetConverter> open(const std::string& from, const std::string& to);

  /// Converts as much as is valid, and leaves the rest in `bytes`.
  std::string convert(std::string_view& bytes);
  /// Forgets the shift state of the bytes so far.
  void reset();

 private:
  struct Close {
    void operator()(void* handle) const;
  };

  explicit CharsetConverter(void* handle) : handle_(handle) {}

  std::unique_ptr<void, Close> handle_;
};

}  // namespace oddsmith
