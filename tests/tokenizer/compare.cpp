#include "compare.hpp"

#include <fmt/core.h>

#include "core/resolve/deny_all_loader.hpp"
#include "core/xml/libxml_parser.hpp"
#include "core/xml/sax.hpp"
#include "core/xml/tokenizer.hpp"

namespace oddsmith::test {
namespace {

std::string describe(const xml::Name& name) {
  return fmt::format("{{{}}}{}={}{}", name.ns, name.local, name.qualified, name.is_id ? "#" : "");
}

/// Writes a line for each event. The pieces of a text make one line, with the place of the first.
class Transcript : public xml::SaxHandler {
 public:
  explicit Transcript(bool has_places_of_text) : has_places_of_text_(has_places_of_text) {}

  void start(const xml::StartTag& tag) override {
    std::string line = "start " + describe(*tag.name);
    for (const auto& each : tag.declarations)
      line += fmt::format(" xmlns:{}='{}'", each.prefix, each.uri);
    for (const auto& [name, value] : tag.attributes)
      line += fmt::format(" {} '{}'", describe(*name), value);
    add(line, tag.end);
  }
  void end(SourceLocation at) override { add("end", at); }
  void comment(std::string_view text, SourceLocation at) override {
    add(fmt::format("comment {}", text), at);
  }
  void instruction(std::string_view target, std::string_view text, SourceLocation at) override {
    add(fmt::format("instruction {} '{}'", target, text), at);
  }

  void text(std::string_view text, SourceLocation at) override {
    if (text.empty()) return;
    if (!is_in_text_) add("text ", has_places_of_text_ ? at : SourceLocation{});
    is_in_text_ = true;
    lines.back() += text;
  }

  /// How much of the text before an error arrives depends on the size of libxml2's buffers.
  void fail(const Diagnostic& error) {
    if (is_in_text_) lines.pop_back();
    lines.push_back(
        fmt::format("error {}:{} {}", error.place.line, error.place.column, error.message));
  }

  std::vector<std::string> lines;

 private:
  void add(std::string_view line, SourceLocation at) {
    lines.push_back(fmt::format("{} {}", at.offset, line));
    is_in_text_ = false;
  }

  bool has_places_of_text_;
  bool is_in_text_ = false;
};

using Parse = decltype(&xml::read_events);

std::vector<std::string> transcript_of(const SourceText& text, Parse parse, xml::TextInput input) {
  // libxml2 counts back from the end of a text that it has copied, and misses each CR in it.
  Transcript transcript(text.bytes.find('\r') == std::string::npos);
  xml::Arena arena;
  arena.expansion().allow_for(text.bytes.size());
  resolve::DenyAllLoader loader;
  try {
    parse(text, input, arena, loader, transcript);
  } catch (const DiagnosticError& error) {
    transcript.fail(error.diagnostic());
  }
  return std::move(transcript.lines);
}

bool is_ordinary(const SourceText& text, xml::TextInput input) {
  xml::Arena arena;
  xml::SaxHandler ignored;
  return xml::tokenize(text, input, arena, ignored).is_complete;
}

}  // namespace

Comparison compare_parsers(std::string_view document, std::size_t piece_size) {
  const SourceText text{"document", "document", std::string(document)};
  const xml::TextInput input(text.bytes, piece_size);
  const auto ours = transcript_of(text, xml::read_events, input);
  const auto theirs = transcript_of(text, xml::parse_with_libxml, input);
  Comparison result{is_ordinary(text, input)};
  if (ours == theirs) return result;
  const auto [our, their] = std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
  result.difference =
      fmt::format("tokenizer: {}\nlibxml2:   {}", our == ours.end() ? "(nothing)" : *our,
                  their == theirs.end() ? "(nothing)" : *their);
  return result;
}

}  // namespace oddsmith::test
