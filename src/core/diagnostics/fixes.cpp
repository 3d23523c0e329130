#include "core/diagnostics/fixes.hpp"

#include <fmt/core.h>

#include "core/base/tags.hpp"

namespace oddsmith {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// The bytes from `start` up to `end`.
struct Stretch {
  std::size_t start;
  std::size_t end;
};

std::string escape_markup(std::string_view text) {
  std::string escaped = replace_all(text, "&", "&amp;");
  escaped = replace_all(escaped, "<", "&lt;");
  escaped = replace_all(escaped, "\"", "&quot;");
  return replace_all(escaped, "'", "&apos;");
}

class WordFinder {
 public:
  WordFinder(const SourceText& text, std::string_view word)
      : source_(text), bytes_(text.bytes), word_(word) {}

  /// Returns the offsets to replace the word at: none, one, or one in each tag of an element.
  std::vector<std::size_t> find(SourceLocation at) const {
    if (at.length > 0) return find_in({at.offset, std::size_t{at.offset} + at.length});
    // The parser gives the location of an instruction as that just after its end.
    if (bytes_.substr(0, at.offset).ends_with("?>")) {
      std::vector<std::size_t> found = find_in({bytes_.rfind("<?", at.offset - 1), at.offset});
      if (!found.empty() && !bytes_.substr(at.offset).starts_with("<" + std::string(word_)))
        return found;
    }
    const std::optional<Stretch> tag = tag_around(at.offset);
    if (tag && names_element(*tag, at.offset)) return in_both_tags(*tag);
    if (is_word_at(at.offset)) return {at.offset};
    if (!tag) return find_in(line_around(at.offset));
    std::vector<std::size_t> found = find_in({name_end(tag->start), tag->end});
    return found.empty() ? find_in(content_of(*tag)) : found;
  }

 private:
  /// SGML does not keep the case of names, so the case is not compared.
  bool is_word_at(std::size_t offset) const {
    const std::size_t end = offset + word_.size();
    if (end > bytes_.size() || !iequals(bytes_.substr(offset, word_.size()), word_)) return false;
    const bool continues_word =
        offset > 0 && is_name_byte(bytes_[offset - 1]) && is_name_byte(word_.front());
    const bool is_continued =
        end < bytes_.size() && is_name_byte(bytes_[end]) && is_name_byte(word_.back());
    return !continues_word && !is_continued;
  }

  /// A match in the same case is preferred to an earlier one in another.
  std::vector<std::size_t> find_in(Stretch stretch) const {
    constexpr std::size_t longest_search = 1U << 14U;
    const std::size_t end = std::min(stretch.end, stretch.start + longest_search);
    std::vector<std::size_t> in_other_case;
    for (std::size_t offset = stretch.start; offset + word_.size() <= end; ++offset) {
      if (!is_word_at(offset)) continue;
      if (bytes_.substr(offset).starts_with(word_)) return {offset};
      if (in_other_case.empty()) in_other_case = {offset};
    }
    return in_other_case;
  }

  std::optional<Stretch> tag_around(std::size_t offset) const {
    const std::size_t start = bytes_.rfind('<', offset);
    if (start == nowhere) return std::nullopt;
    const std::size_t end = tag_end(bytes_, start);
    if (end == nowhere || end < offset) return std::nullopt;
    return Stretch{start, end};
  }

  Stretch line_around(std::size_t offset) const {
    constexpr std::size_t longest_word = 200;
    const std::size_t line_start = bytes_.substr(0, offset).find_last_of("\r\n") + 1;
    const std::size_t before = std::min(word_.size() + 1, longest_word);
    return {std::max(line_start, offset - std::min(offset, before)),
            std::min(bytes_.find_first_of("\r\n", offset), bytes_.size())};
  }

  std::size_t name_end(std::size_t tag_start) const {
    const std::string_view name = tag_name(bytes_, tag_start);
    return static_cast<std::size_t>(name.data() - bytes_.data()) + name.size();
  }

  /// Whether the word is the name of this tag, and `offset` points at none of its attributes.
  bool names_element(Stretch tag, std::size_t offset) const {
    const std::string_view name = tag_name(bytes_, tag.start);
    if (offset > name_end(tag.start) && offset + 1 < tag.end) return false;
    return iequals(name, word_) || iequals(name.substr(name.find(':') + 1), word_);
  }

  std::vector<std::size_t> in_both_tags(Stretch tag) const {
    std::vector<std::size_t> offsets{name_end(tag.start) - word_.size()};
    if (const auto partner = source_.tag_index.partner_of(bytes_, tag.start))
      offsets.push_back(name_end(*partner) - word_.size());
    std::sort(offsets.begin(), offsets.end());
    return offsets;
  }

  /// In SGML the end tag may be omitted, and the content is then taken to reach the next tag.
  Stretch content_of(Stretch tag) const {
    const std::optional<std::size_t> partner = source_.tag_index.partner_of(bytes_, tag.start);
    if (!partner) return {tag.end, std::min(bytes_.find('<', tag.end), bytes_.size())};
    if (*partner > tag.start) return {tag.end, *partner};
    return {tag_end(bytes_, *partner), tag.start};
  }

  const SourceText& source_;
  std::string_view bytes_;
  std::string_view word_;
};

}  // namespace

Fix make_fix(const Correction& correction, SourceLocation at) {
  Fix fix{fmt::format("Replace '{}' with '{}'", correction.written, correction.meant)};
  if (at.text == nullptr || correction.is_argument || correction.written.empty()) return fix;
  for (const std::string& word : {correction.written, escape_markup(correction.written)}) {
    for (const std::size_t offset : WordFinder(*at.text, word).find(at)) {
      const SourceLocation range{at.text, static_cast<std::uint32_t>(offset),
                                 static_cast<std::uint32_t>(word.size())};
      fix.edits.push_back({to_place(range), escape_markup(correction.meant)});
    }
    if (!fix.edits.empty()) break;
  }
  return fix;
}

}  // namespace oddsmith
