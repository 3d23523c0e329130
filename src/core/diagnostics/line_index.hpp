#pragma once

#include <mutex>
#include <string_view>
#include <vector>

/// This header turns offsets into lines and columns.
namespace oddsmith {

/// Counts the lines and characters before a byte. It remembers the count every few kilobytes, so
/// that many messages about one text take linear time. Threads may share it.
class LineIndex {
 public:
  struct Count {
    unsigned lines = 0;
    unsigned characters = 0;  ///< These are counted from the start of the line.
  };

  // A copy starts afresh, since its text may be about to change.
  LineIndex() = default;
  LineIndex(const LineIndex& /*other*/) noexcept {}
  LineIndex& operator=(const LineIndex& other) noexcept {
    if (this != &other) counts_.clear();
    return *this;
  }
  ~LineIndex() = default;

  /// A text of another size than the last is counted anew, as after a second try at decoding it.
  Count before(std::string_view text, std::size_t offset);

 private:
  std::mutex mutex_;
  std::vector<Count> counts_;
  std::size_t text_size_ = 0;
};

}  // namespace oddsmith
