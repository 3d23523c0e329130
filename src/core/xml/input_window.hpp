#pragma once

#include <string>

#include "core/xml/parser_input.hpp"

/// This header holds the part of a document that the tokenizer is at.
namespace oddsmith::xml {

/// Moves through an input, and makes sure that all of it is UTF-8 for characters that XML allows.
/// The bytes are a copy, which the tokenizer may overwrite. A '<' and a block of padding follow
/// them, so that a search for markup needs no test for the end.
class InputWindow {
 public:
  explicit InputWindow(ParserInput& input) : input_(input) {}

  /// Drops the bytes before `from`, and adds further ones. Returns false if those cannot be read or
  /// are not characters, or if one token has grown very long.
  bool advance(const char* from);

  char* begin() { return &bytes_[look_behind]; }
  char* end() { return begin() + size_; }
  bool is_last() const { return is_last_; }

  /// Returns the last '<', or the end of the input. A tag or a text that starts before it is whole.
  char* limit();

  /// Returns the offset of a byte in the document.
  std::uint32_t offset_of(const char* byte) const {
    return static_cast<std::uint32_t>(start_ +
                                      static_cast<std::size_t>(byte - &bytes_[look_behind]));
  }

 private:
  /// A character has at most so many bytes before its last one.
  static constexpr std::size_t look_behind = 3;

  ParserInput& input_;
  std::string bytes_ = std::string(look_behind, ' ');
  std::size_t size_ = 0;
  std::size_t start_ = input_.start();  ///< This is the offset of begin().
  bool is_last_ = false;
};

}  // namespace oddsmith::xml
