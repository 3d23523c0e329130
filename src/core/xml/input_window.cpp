#include "core/xml/input_window.hpp"

#include <cstring>

#include "core/diagnostics/error.hpp"
#include "core/xml/byte_search.hpp"

namespace oddsmith::xml {
namespace {

/// Marks the bytes that break the rules of UTF-8 (RFC 3629, section 4), and those that end U+FFFE
/// or U+FFFF. Each byte is judged by itself and the three before it.
Block encoding_faults(const char* at) {
  const Block byte(at);
  const Block one_back(at - 1);
  const Block two_back(at - 2);
  const Block must_continue =
      one_back.at_least(0xC0) | two_back.at_least(0xE0) | Block(at - 3).at_least(0xF0);
  const Block continues = byte.at_least(0x80) & byte.at_most(0xBF);
  const Block is_overlong = byte.equal_to(0xC0) | byte.equal_to(0xC1) |
                            (one_back.equal_to(0xE0) & byte.at_most(0x9F)) |
                            (one_back.equal_to(0xF0) & byte.at_most(0x8F));
  const Block is_surrogate = one_back.equal_to(0xED) & byte.at_least(0xA0);
  const Block is_too_high = byte.at_least(0xF5) | (one_back.equal_to(0xF4) & byte.at_least(0x90));
  const Block is_noncharacter =
      two_back.equal_to(0xEF) & one_back.equal_to(0xBF) & byte.at_least(0xBE);
  return (must_continue ^ continues) | is_overlong | is_surrogate | is_too_high | is_noncharacter;
}

/// Returns a bit for each byte of a block that XML does not allow where it stands.
std::uint32_t faults_in_block(const char* at) {
  const Block byte(at);
  const Block is_control =
      byte.at_most(0x1F) ^ (byte.equal_to('\n') | byte.equal_to('\t') | byte.equal_to('\r'));
  const bool is_plain_ascii = (is_control | byte | Block(at - 3)).mask() == 0;
  return is_plain_ascii ? 0 : (is_control | encoding_faults(at)).mask();
}

/// A character that is cut off at the end is judged with the bytes that follow it.
bool are_characters(const char* at, std::size_t count) {
  for (std::size_t done = 0; done < count; done += Block::size) {
    // What lies past the end is padding.
    if (const std::uint32_t faults = faults_in_block(at + done); faults != 0)
      return done + static_cast<std::size_t>(std::countr_zero(faults)) >= count;
  }
  return true;
}

}  // namespace

bool InputWindow::advance(const char* from) try {
  // The window must hold a token whole, and its memory must not grow with the document.
  constexpr std::size_t longest_token = std::size_t{1} << 20U;
  const auto kept = static_cast<std::size_t>(end() - from);
  if (kept > longest_token) return false;
  start_ += size_ - kept;
  std::memmove(begin(), from, kept);

  const std::string_view piece = input_.next();
  size_ = kept + piece.size();
  is_last_ = piece.empty();
  bytes_.resize(std::max(bytes_.size(), look_behind + size_ + 1 + Block::size));
  piece.copy(begin() + kept, piece.size());
  *end() = '<';
  return are_characters(begin() + kept, piece.size());
} catch (const DiagnosticError&) {
  return false;
}

char* InputWindow::limit() {
  if (is_last_) return end();
  const std::size_t last = std::string_view(begin(), size_).rfind('<');
  return last == std::string_view::npos ? begin() : begin() + last;
}

}  // namespace oddsmith::xml
