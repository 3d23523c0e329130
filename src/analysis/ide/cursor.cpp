#include "analysis/ide/cursor.hpp"

#include "core/base/tags.hpp"

namespace oddsmith::ide {
namespace {

using CursorKind = Cursor::Kind;

Range word_around(std::string_view text, Range value, std::size_t offset) {
  Range word{offset, offset};
  while (word.start > value.start && !is_space(text[word.start - 1])) --word.start;
  while (word.end < value.end && !is_space(text[word.end])) ++word.end;
  return word;
}

/// A value that lacks its second quote reaches as far as the cursor, on the same line.
bool is_in_value(std::string_view text, AttributeSyntax& attribute, std::size_t offset) {
  if (!attribute.has_quote() || offset < attribute.value.start) return false;
  if (attribute.form == AttributeSyntax::Form::unterminated &&
      Range{attribute.value.start, offset}.in(text).find_first_of("<>\r\n") ==
          std::string_view::npos)
    attribute.value.end = std::max(attribute.value.end, offset);
  return offset <= attribute.value.end;
}

std::optional<Cursor> in_start_tag(const SyntaxTree& tree, const ElementSyntax& element,
                                   std::size_t offset) {
  if (offset >= element.content_start && !element.is_unfinished) return std::nullopt;
  const std::string_view text = tree.text();
  const auto in_tag = [&](CursorKind kind, Range word, std::optional<AttributeSyntax> attribute) {
    return Cursor{kind, offset, word, &element, tree.parent_of(element), attribute};
  };
  if (offset <= element.name_end) return in_tag(CursorKind::element_name, element.name(), {});
  for (AttributeSyntax& each : tree.attributes_of(element)) {
    if (each.name.touches(offset)) return in_tag(CursorKind::attribute_name, each.name, each);
    if (is_in_value(text, each, offset))
      return in_tag(CursorKind::attribute_value, word_around(text, each.value, offset), each);
    if (each.range.start < offset && offset <= each.range.end) return Cursor{.offset = offset};
  }
  if (offset < element.content_start)
    return in_tag(is_space(text[offset - 1]) ? CursorKind::attribute_name : CursorKind::elsewhere,
                  {offset, offset}, {});

  // The tag lacks its '>', so the first word after it may be meant as an attribute.
  std::size_t start = element.content_start;
  while (start < offset && is_space(text[start])) ++start;
  if (start == element.content_start || qualified_name_end(text, start) < offset)
    return std::nullopt;
  return in_tag(CursorKind::attribute_name, {start, offset}, {});
}

std::optional<Cursor> in_markup(const SyntaxTree& tree, const Markup& markup, std::size_t offset) {
  const ElementSyntax* parent = tree.parent_at(markup.range.start);
  if (markup.kind == Markup::Kind::stray_bracket)
    return Cursor{CursorKind::element_name, offset, {offset, offset}, nullptr, parent};
  if (markup.kind == Markup::Kind::stray_end_tag && parent != nullptr) {
    const Range name{markup.range.start + 2,
                     qualified_name_end(tree.text(), markup.range.start + 2)};
    if (name.touches(offset))
      return Cursor{CursorKind::end_tag_name, offset, name, parent, tree.parent_of(*parent)};
  }
  if (offset < markup.range.end || markup.kind == Markup::Kind::unterminated)
    return Cursor{.offset = offset};
  return std::nullopt;
}

}  // namespace

Cursor cursor_at(const SyntaxTree& tree, std::size_t offset) {
  if (const Markup* markup = tree.markup_at(offset)) {
    if (const auto found = in_markup(tree, *markup, offset)) return *found;
  }
  const ElementSyntax* last = tree.last_before(offset);
  if (last != nullptr) {
    if (const auto found = in_start_tag(tree, *last, offset)) return *found;
  }
  for (const ElementSyntax* each = last; each != nullptr; each = tree.parent_of(*each)) {
    if (offset <= each->content_end || offset > each->end) continue;
    if (const Range name = tree.end_name(*each); name.touches(offset))
      return {CursorKind::end_tag_name, offset, name, each, tree.parent_of(*each)};
    if (offset < each->end) return {.offset = offset};
  }
  return {CursorKind::content, offset, {offset, offset}, nullptr, tree.parent_at(offset)};
}

}  // namespace oddsmith::ide
