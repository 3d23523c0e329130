#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

/// This header finds the end tag of a start tag in a text, so that a fix can rename both.
namespace oddsmith {

/// Pairs all the tags of a text when it is first asked, so that many fixes take linear time. It
/// takes XML or SGML, which need not be correct. Threads may share it.
class TagIndex {
 public:
  // A copy starts afresh, since its text may be about to change.
  TagIndex() = default;
  TagIndex(const TagIndex& /*other*/) noexcept {}
  TagIndex& operator=(const TagIndex& other) noexcept {
    if (this != &other) text_size_ = 0;
    return *this;
  }
  ~TagIndex() = default;

  /// Takes the offset of a tag's '<', and returns that of the element's other tag if it has one.
  std::optional<std::size_t> partner_of(std::string_view text, std::size_t tag_start);

 private:
  void pair_tags(std::string_view text);

  std::mutex mutex_;
  /// Each pair is here in both orders, and the list is sorted.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> partners_;
  std::size_t text_size_ = 0;
};

}  // namespace oddsmith
