#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

/// This header defines the stream of bytes that the parser reads, and maps its offsets back to the
/// text.
namespace oddsmith::xml {

/// Gives the parser its bytes, in UTF-8.
class ParserInput {
 public:
  virtual ~ParserInput() = default;

  /// Returns how many bytes it gave, which is 0 at the end.
  virtual std::size_t read(std::span<char> buffer) = 0;

  /// Returns the offset in the text of the byte that came at `offset` in the stream. Calls come
  /// nearly in order.
  virtual std::size_t offset_in_text(std::size_t offset) = 0;
};

/// Editors and scripts leave blank lines before the XML declaration; they mean nothing.
inline std::string_view without_blank_start(std::string_view bytes) {
  return bytes.substr(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()));
}

/// Reads slices of a text in memory as one stream.
class SlicedInput : public ParserInput {
 public:
  SlicedInput(std::string_view whole, std::vector<std::string_view> slices)
      : whole_(whole), slices_(std::move(slices)) {
    std::size_t start = 0;
    for (const auto slice : slices_) starts_.push_back(std::exchange(start, start + slice.size()));
  }

  std::size_t read(std::span<char> buffer) override {
    std::size_t given = 0;
    while (next_ < slices_.size() && given < buffer.size()) {
      const std::size_t count = slices_[next_].copy(&buffer[given], buffer.size() - given, within_);
      given += count;
      within_ += count;
      if (within_ < slices_[next_].size()) break;
      ++next_;
      within_ = 0;
    }
    return given;
  }

  std::size_t offset_in_text(std::size_t offset) override {
    while (asked_ > 0 && offset < starts_[asked_]) --asked_;
    while (asked_ + 1 < starts_.size() && offset >= starts_[asked_ + 1]) ++asked_;
    return static_cast<std::size_t>(slices_[asked_].data() - whole_.data()) +
           std::min(offset - starts_[asked_], slices_[asked_].size());
  }

 private:
  std::string_view whole_;
  std::vector<std::string_view> slices_;
  std::vector<std::size_t> starts_;
  std::size_t next_ = 0;
  std::size_t within_ = 0;
  std::size_t asked_ = 0;
};

}  // namespace oddsmith::xml
