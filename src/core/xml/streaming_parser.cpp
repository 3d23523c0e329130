#include "core/xml/streaming_parser.hpp"

#include <functional>
#include <numeric>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/decoder.hpp"
#include "core/xml/sax.hpp"

namespace oddsmith::xml {
namespace {

class DecodingInput : public ParserInput {
 public:
  using Reopen = std::function<std::unique_ptr<InputStream>()>;

  /// A file that is included again counts against the limit on expansion.
  DecodingInput(std::unique_ptr<InputStream> source, Reopen reopen, Arena& arena, bool is_new)
      : decoder_(std::move(source)), reopen_(std::move(reopen)), arena_(arena), is_new_(is_new) {
    const std::string_view chunk = next_chunk();
    recoverable_ = check_xml_declaration(chunk, decoder_.is_utf8());
    first_ = without_blank_start(chunk);
    start_ = chunk.size() - first_.size();
  }

  void report_recoverable_error(const SourceText& text, SaxHandler& handler) const {
    if (recoverable_)
      handler.recoverable_error(*recoverable_,
                                {&text, static_cast<std::uint32_t>(recoverable_->offset)});
  }

  std::string_view next() override {
    if (std::exchange(is_at_start_, false) && !first_.empty()) return first_;
    has_first_ = false;
    return next_chunk();
  }

  /// A DOCTYPE shows in the first chunk, and then the file need not be opened again.
  void rewind() override {
    is_at_start_ = true;
    if (std::exchange(has_first_, true)) return;
    decoder_ = Decoder(reopen_());
    total_ = 0;
    first_ = without_blank_start(next_chunk());
  }

  std::size_t start() const override { return start_; }

 private:
  std::string_view next_chunk() {
    const std::string_view chunk = decoder_.next();
    total_ += chunk.size();
    if (total_ > UINT32_MAX)
      throw DiagnosticError(Code::limit, "the document is larger than 4 GB",
                            "split it, and join the parts by XInclude");
    const std::size_t uncounted = total_ - std::min(counted_, total_);
    if (is_new_) {
      arena_.expansion().allow_for(uncounted);
    } else {
      arena_.expansion().add(0, uncounted, {});
    }
    counted_ += uncounted;
    return chunk;
  }

  Decoder decoder_;
  Reopen reopen_;
  Arena& arena_;
  bool is_new_;
  std::optional<RecoverableError> recoverable_;
  std::string_view first_;
  bool has_first_ = true;  ///< The decoder still holds the bytes of `first_`.
  bool is_at_start_ = true;
  std::size_t start_ = 0;
  std::size_t total_ = 0;
  std::size_t counted_ = 0;  ///< What is read again after a rewind counts only once.
};

/// Moves forward through a file, and keeps only the text near the place at hand.
class Cursor {
 public:
  explicit Cursor(std::unique_ptr<InputStream> source) : decoder_(std::move(source)) {}

  Place place_of(std::size_t offset) {
    constexpr std::size_t margin = 400;
    for (bool has_more = true; has_more && start_ + text_.size() < offset + margin;) {
      pass(std::min(offset - std::min(offset, margin), start_ + text_.size()));
      has_more = take_more();
    }
    pass(offset - std::min(offset, margin));
    const std::string_view text = std::string_view(text_).substr(passed_ - start_);
    const std::string_view before = text.substr(0, offset - passed_);
    const std::size_t line_start = before.rfind('\n') + 1;
    const auto left_out = static_cast<unsigned>(line_start == 0 ? column_ : 0);
    std::string_view line = text.substr(
        line_start, std::min(text.find('\n', line_start), before.size() + margin) - line_start);
    while (!line.empty() && is_utf8_continuation(line.front())) line.remove_prefix(1);
    return {
        .line = static_cast<unsigned>(
            line_ + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'))),
        .column = left_out + static_cast<unsigned>(count_characters(before.substr(line_start))) + 1,
        .source_line = std::string(line),
        .characters_left_out = left_out};
  }

 private:
  void pass(std::size_t offset) {
    offset = std::min(offset, start_ + text_.size());
    if (offset <= passed_) return;
    const std::string_view text =
        std::string_view(text_).substr(passed_ - start_, offset - passed_);
    const auto lines = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
    line_ += lines;
    column_ = lines > 0 ? count_characters(text.substr(text.rfind('\n') + 1))
                        : column_ + count_characters(text);
    passed_ = offset;
  }

  bool take_more() {
    text_.erase(0, passed_ - start_);
    start_ = passed_;
    try {
      const std::string_view chunk = decoder_.next();
      text_ += chunk;
      return !chunk.empty();
    } catch (const DiagnosticError&) {
      return false;  // The parser has reported it.
    }
  }

  Decoder decoder_;
  std::string text_;
  std::size_t start_ = 0;   ///< This is the offset of `text_`.
  std::size_t passed_ = 0;  ///< `line_` and `column_` are those of this offset.
  std::size_t line_ = 1;
  std::size_t column_ = 0;
};

/// Returns the text with the offsets that the parser saw. It stops at a byte that cannot be
/// decoded, and at the size that a file in memory may have.
std::string decode_start(std::unique_ptr<InputStream> source) {
  std::string text;
  try {
    Decoder decoder(std::move(source));
    for (auto chunk = decoder.next(); !chunk.empty() && text.size() < limits::file_bytes;
         chunk = decoder.next())
      text += chunk;
  } catch (const DiagnosticError&) {
    // The parser has reported it.
  }
  return text;
}

}  // namespace

void StreamingParser::read(const std::string& uri, SaxHandler& handler) {
  OpenFile file = loader_.open({uri});
  const SourceText*& text = texts_[uri];
  const bool is_new = text == nullptr;
  if (is_new) {
    text = &arena_.save(std::move(file.text));
    uris_[text] = uri;
  }
  handler.start_entity(*text);
  try {
    const auto reopen = [&] { return loader_.open({uri}).source; };
    DecodingInput input(std::move(file.source), reopen, arena_, is_new);
    if (is_new) input.report_recoverable_error(*text, handler);
    read_events(*text, input, arena_, loader_, handler);
  } catch (const DiagnosticError& error) {
    if (error.diagnostic().place.file == text->name ||
        (!error.has_place() && error.code() == Code::encoding))
      reparse_for_error(uri);
    throw;
  }
}

/// A good message needs the text around the error, so the file is read again, whole.
void StreamingParser::reparse_for_error(const std::string& uri) {
  Arena arena;
  SourceText text = loader_.load({uri});
  decode(text);
  arena.expansion().allow_for(text.bytes.size());
  TextInput input(text.bytes);
  SaxHandler ignored;
  read_events(text, input, arena, loader_, ignored);
}

SourceLocation StreamingParser::with_text(SourceLocation location) {
  const auto uri = uris_.find(location.text);
  if (uri == uris_.end()) return location;
  const auto [whole, is_new] = whole_texts_.try_emplace(location.text, *location.text);
  if (is_new) whole->second.bytes = decode_start(loader_.open({uri->second}).source);
  location.text = &whole->second;
  return location;
}

std::vector<Place> StreamingParser::locate_all(const std::vector<SourceLocation>& locations) const {
  std::vector<std::size_t> order(locations.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    const auto [left, right] = std::tie(locations[a], locations[b]);
    return left.text != right.text ? std::less()(left.text, right.text)
                                   : left.offset < right.offset;
  });
  std::vector<Place> places(locations.size());
  const SourceText* current = nullptr;
  std::optional<Cursor> cursor;
  for (const std::size_t index : order) {
    const auto [text, offset, length] = locations[index];
    const auto uri = uris_.find(text);
    if (uri == uris_.end()) {
      places[index] = to_place(locations[index]);
      continue;
    }
    if (current != text) {
      current = text;
      cursor.emplace(loader_.open({uri->second}).source);
    }
    places[index] = cursor->place_of(offset);
    places[index].file = text->name;
    extend_over_token(places[index]);
  }
  return places;
}

}  // namespace oddsmith::xml
