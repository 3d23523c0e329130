#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace oddsmith::xml {

/// Hands pieces of a text to the parser as one stream, and knows where each byte came from.
class Feed {
 public:
  explicit Feed(std::vector<std::string_view> pieces) : pieces_(std::move(pieces)) {
    std::size_t start = 0;
    for (const auto piece : pieces_) starts_.push_back(std::exchange(start, start + piece.size()));
  }

  /// Returns how many bytes it gave; 0 at the end.
  std::size_t read(std::span<char> buffer) {
    std::size_t given = 0;
    while (next_ < pieces_.size() && given < buffer.size()) {
      const std::size_t count = pieces_[next_].copy(&buffer[given], buffer.size() - given, within_);
      given += count;
      within_ += count;
      if (within_ < pieces_[next_].size()) break;
      ++next_;
      within_ = 0;
    }
    return given;
  }

  void stop() { next_ = pieces_.size(); }

  /// The byte of the text that stands at `offset` in the stream. Questions come nearly in order.
  const char* origin(std::size_t offset) {
    while (asked_ > 0 && offset < starts_[asked_]) --asked_;
    while (asked_ + 1 < starts_.size() && offset >= starts_[asked_ + 1]) ++asked_;
    return pieces_[asked_].data() + std::min(offset - starts_[asked_], pieces_[asked_].size());
  }

 private:
  std::vector<std::string_view> pieces_;
  std::vector<std::size_t> starts_;
  std::size_t next_ = 0;
  std::size_t within_ = 0;
  std::size_t asked_ = 0;
};

}  // namespace oddsmith::xml
