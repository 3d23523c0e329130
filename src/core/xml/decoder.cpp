#include "core/xml/decoder.hpp"

#include <utility>

#include "core/diagnostics/error.hpp"

namespace oddsmith::xml {

bool Decoder::fill() {
  constexpr std::size_t piece = 1U << 16U;
  raw_.resize(piece);
  raw_.resize(source_->read(raw_));
  return !raw_.empty();
}

std::string_view Decoder::next() {
  while (fill()) {
    const bool is_first = !std::exchange(has_started_, true);
    if (is_first && encoding_of(raw_) != "UTF-8")
      transcoder_.emplace(encoding_of(raw_), SourceLocation{});
    if (transcoder_) {
      std::string_view rest = unconverted_.append(raw_);
      raw_.clear();
      transcoder_->convert(rest, raw_);
      unconverted_ = rest;
      constexpr std::size_t longest_character = 8;
      if (unconverted_.size() >= longest_character) break;
    }
    if (is_first && raw_.starts_with(utf8_bom)) raw_.erase(0, utf8_bom.size());
    unify_line_ends(raw_);
    if (!raw_.empty()) return raw_;
  }
  if (!unconverted_.empty())
    throw DiagnosticError(Code::encoding, "a byte is not of the file's encoding");
  return {};
}

void Decoder::unify_line_ends(std::string& text) {
  if (!is_after_return_ && text.find('\r') == std::string::npos) return;
  std::size_t length = 0;
  for (const char c : text) {
    const bool is_second_half = std::exchange(is_after_return_, c == '\r') && c == '\n';
    if (!is_second_half) text[length++] = c == '\r' ? '\n' : c;
  }
  text.resize(length);
}

}  // namespace oddsmith::xml
