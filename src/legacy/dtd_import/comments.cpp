#include "legacy/dtd_import/comments.hpp"

#include "legacy/dtd_import/unexpanded.hpp"

namespace oddsmith::dtd_import {
namespace {

using dtd::MarkupDeclaration;
using Items = std::vector<MarkupDeclaration>;

/// A longer comment is about more than the declaration that follows it.
constexpr std::size_t longest_description = 600;

std::size_t line_ends_in(const MarkupDeclaration& item) {
  const auto count = [&](char c) {
    return static_cast<std::size_t>(std::count(item.text.begin(), item.text.end(), c));
  };
  return std::max(count('\n'), count('\r'));
}

bool is_separator_line(std::string_view word) {
  return word.size() > 1 && word.find_first_not_of("=*.-_#~+") == std::string_view::npos;
}

/// Returns the words of the comments among some tokens, without the separator lines that frame
/// them.
std::string comment_text(const dtd::Tokens& tokens) {
  std::string text;
  for (const dtd::Token& token : tokens) {
    if (token.kind == dtd::Token::Kind::comment) text += ' ' + token.inner();
  }
  StringViews kept = split_whitespace(text);
  std::erase_if(kept, is_separator_line);
  const std::string result = join(kept, " ");
  return result.starts_with("doc:") ? std::string(trim(result.substr(4))) : result;
}

std::string comment_text(const MarkupDeclaration& comment) {
  return comment_text(dtd::tokenize(comment.text.substr(2)));
}

/// A heading, the end of a section, or a declaration that was put out of use describes nothing.
bool can_describe(const MarkupDeclaration& comment) {
  const std::string text = ascii_lower(comment_text(comment));
  const auto has = [&](std::string_view part) {
    return comment.text.find(part) != std::string_view::npos;
  };
  return !text.empty() && !text.starts_with("end of") && !has("<!E") && !has("<!A") &&
         !has("====") && !has("....") && !has("****");
}

/// A marked section, its switch, or a hook for extensions may stand between a comment and its
/// subject.
bool is_boilerplate(const MarkupDeclaration& item) {
  if (item.kind == MarkupDeclaration::Kind::space ||
      item.kind == MarkupDeclaration::Kind::section_start)
    return true;
  const dtd::Tokens tokens = dtd::tokenize(item.text);
  return item.kind == MarkupDeclaration::Kind::declaration && tokens.size() > 4 &&
         tokens[4].is('%') && std::any_of(tokens.begin(), tokens.end(), [](const dtd::Token& each) {
           return each.kind == dtd::Token::Kind::literal &&
                  (trim(each.inner()).empty() || is_one_of("INCLUDE IGNORE", trim(each.inner())));
         });
}

bool shares_line(const MarkupDeclaration& item) {
  return item.kind == MarkupDeclaration::Kind::space && line_ends_in(item) == 0;
}

bool trails_declaration(const Items& items, std::size_t index) {
  if (index > 0 && shares_line(items[index - 1])) --index;
  return index > 0 && items[index - 1].kind == MarkupDeclaration::Kind::declaration;
}

/// Finds the comments on adjoining lines that end before an item, and returns where they start and
/// what they say.
std::pair<std::size_t, std::string> comments_before(const Items& items, std::size_t index) {
  while (index > 0 && is_boilerplate(items[index - 1])) --index;
  std::string text;
  std::size_t first = items.size();
  for (; index > 0; --index) {
    const MarkupDeclaration& item = items[index - 1];
    if (item.kind == MarkupDeclaration::Kind::space && line_ends_in(item) < 2) continue;
    if (item.kind != MarkupDeclaration::Kind::comment || !can_describe(item) ||
        trails_declaration(items, index - 1))
      break;
    text.insert(0, comment_text(item) + ' ');
    first = index - 1;
  }
  if (text.size() > longest_description || ascii_lower(text).find("copyright") != std::string::npos)
    return {items.size(), ""};
  return {first, std::string(trim(text))};
}

}  // namespace

const Items& Comments::items_of(const SourceText& file) {
  const auto [entry, is_new] = items_.try_emplace(&file);
  const std::string_view text = file.bytes;
  if (is_new)
    entry->second = dtd::items_in(&file == parsed_.document
                                      ? dtd::internal_subset(text.substr(parsed_.doctype.offset))
                                      : text);
  return entry->second;
}

std::string Comments::comment_for(SourceLocation declaration) {
  if (std::string own = comment_text(declaration_at(declaration)); !own.empty()) return own;
  return adjacent_comment(declaration);
}

std::string Comments::adjacent_comment(SourceLocation declaration) {
  if (declaration.text == nullptr) return {};
  const Items& items = items_of(*declaration.text);
  const char* start = declaration.text->bytes.data() + declaration.offset;
  const auto found = std::partition_point(items.begin(), items.end(),
                                          [&](auto& each) { return each.text.data() < start; });
  if (found == items.end() || found->text.data() != start) return {};
  const auto next = std::find_if_not(found + 1, items.end(), shares_line);
  std::string text = comments_before(items, static_cast<std::size_t>(found - items.begin())).second;
  if (next != items.end() && next->kind == MarkupDeclaration::Kind::comment && can_describe(*next))
    text += ' ' + comment_text(*next);
  return std::string(trim(text));
}

dtd::Names Comments::preamble_of(const SourceText& file) {
  const Items& items = items_of(file);
  const auto body = std::find_if(items.begin(), items.end(), [](auto& each) {
    return each.kind == MarkupDeclaration::Kind::declaration ||
           each.kind == MarkupDeclaration::Kind::section_start;
  });
  const auto size = static_cast<std::size_t>(body - items.begin());
  dtd::Names paragraphs;
  bool runs_on = false;
  for (const MarkupDeclaration& item :
       std::span(items).first(std::min(size, comments_before(items, size).first))) {
    const std::string text =
        item.kind == MarkupDeclaration::Kind::comment ? comment_text(item) : "";
    if (!text.empty() && runs_on) paragraphs.back() += ' ' + text;
    if (!text.empty() && !runs_on) paragraphs.push_back(text);
    runs_on = item.kind == MarkupDeclaration::Kind::space ? runs_on && line_ends_in(item) < 2
                                                          : !text.empty();
  }
  return paragraphs;
}

}  // namespace oddsmith::dtd_import
