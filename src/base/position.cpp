#include "base/position.hpp"

#include "base/text.hpp"

namespace oddsmith {
namespace {

/// A line ends at LF, CRLF or a lone CR.
unsigned count_line_ends(std::string_view text) {
  unsigned count = 0;
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1))
    ++count;
  for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
    if (text.substr(at, 2) != "\r\n") ++count;
  }
  return count;
}

}  // namespace

Place locate(Position position) {
  if (position.text == nullptr) return {};
  const std::string_view bytes = position.text->bytes;
  const std::string_view before = bytes.substr(0, position.offset);
  const std::size_t start = before.find_last_of("\r\n") + 1;
  const std::string_view lead = before.substr(start);

  return {
      .file = position.text->name,
      .line = count_line_ends(before) + 1,
      .column = static_cast<unsigned>(count_characters(lead)) + 1,
      .source_line = std::string(bytes.substr(start, bytes.find_first_of("\r\n", start) - start))};
}

}  // namespace oddsmith
