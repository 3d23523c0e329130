#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

/// This header defines the stream of bytes that the parser reads.
namespace oddsmith::xml {

/// Gives the parser the bytes of a document, in UTF-8.
class ParserInput {
 public:
  virtual ~ParserInput() = default;

  /// Returns the next piece, which lasts until the next call and is empty at the end.
  virtual std::string_view next() = 0;

  /// The next piece will be the first one again.
  virtual void rewind() = 0;

  /// Returns the offset in the document at which the first piece starts.
  virtual std::size_t start() const = 0;
};

/// Editors and scripts leave blank lines before the XML declaration; they mean nothing.
inline std::string_view without_blank_start(std::string_view bytes) {
  return bytes.substr(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()));
}

/// Reads a text that is in memory.
class TextInput : public ParserInput {
 public:
  /// Pieces of the usual size stay in the cache of the processor while they are parsed.
  explicit TextInput(std::string_view text, std::size_t piece_size = std::size_t{1} << 16U)
      : text_(text), piece_size_(piece_size) {}

  std::string_view next() override {
    const std::string_view piece = text_.substr(next_, piece_size_);
    next_ += piece.size();
    return piece;
  }

  void rewind() override { next_ = start_; }
  std::size_t start() const override { return start_; }

 private:
  std::string_view text_;
  std::size_t piece_size_;
  std::size_t start_ = text_.size() - without_blank_start(text_).size();
  std::size_t next_ = start_;
};

}  // namespace oddsmith::xml
