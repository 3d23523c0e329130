#include "core/diagnostics/line_index.hpp"

#include <utility>

#include "core/base/text.hpp"

namespace oddsmith {
namespace {

constexpr std::size_t checkpoint_distance = 4096;

/// Carries a count from one offset to another. A line ends at LF, CRLF or a lone CR.
LineIndex::Count advance(LineIndex::Count count, std::string_view text, std::size_t from,
                         std::size_t to) {
  const std::string_view stretch = text.substr(from, to - from);
  for (auto at = stretch.find('\r'); at != std::string_view::npos; at = stretch.find('\r', at + 1))
    ++count.lines;
  for (auto at = stretch.find('\n'); at != std::string_view::npos;
       at = stretch.find('\n', at + 1)) {
    if (from + at == 0 || text[from + at - 1] != '\r') ++count.lines;
  }
  const std::size_t line_start = std::max(stretch.rfind('\r') + 1, stretch.rfind('\n') + 1);
  if (line_start > 0) count.characters = 0;
  count.characters += static_cast<unsigned>(count_characters(stretch.substr(line_start)));
  return count;
}

}  // namespace

LineIndex::Count LineIndex::before(std::string_view text, std::size_t offset) {
  const std::size_t index = offset / checkpoint_distance;
  const std::scoped_lock lock(mutex_);
  if (std::exchange(text_size_, text.size()) != text.size() || counts_.empty())
    counts_.assign(1, {});
  while (counts_.size() <= index) {
    const std::size_t end = counts_.size() * checkpoint_distance;
    counts_.push_back(advance(counts_.back(), text, end - checkpoint_distance, end));
  }
  return advance(counts_[index], text, index * checkpoint_distance, offset);
}

}  // namespace oddsmith
