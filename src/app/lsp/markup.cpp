#include "app/lsp/markup.hpp"

#include <fmt/core.h>

namespace oddsmith::lsp {
namespace {

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char byte : text) {
    if (contains(special, byte)) escaped += '\\';
    escaped += byte;
  }
  return escaped;
}

/// With no line break in it, only its first character can start a list or a heading.
std::string markdown_text(std::string_view text) {
  const std::string escaped = with_backslashes(normalize_space(text), "\\`*_[]<>&~|");
  return escaped.find_first_of("#+-=") == 0 ? '\\' + escaped : escaped;
}

std::string backticks_around(std::string_view text, std::size_t fewest) {
  std::string fence(fewest, '`');
  while (text.find(fence) != std::string_view::npos) fence += '`';
  return fence;
}

std::string markdown_code(std::string_view text) {
  const std::string fence = backticks_around(text, 1);
  return fmt::format("{0}{1}{2}{1}{0}", fence, fence.size() > 1 || text.empty() ? " " : "",
                     normalize_space(text));
}

std::string markdown_block(std::string_view xml) {
  return fmt::format("{0}xml\n{1}\n{0}", backticks_around(xml, 3), xml);
}

std::string unchanged(std::string_view text) { return std::string(text); }

using Writer = std::string (*)(std::string_view);

std::string write_hover(const ide::Hover& hover, Writer text, Writer code, Writer block) {
  std::vector<std::string> paragraphs{
      code(hover.title) + (hover.detail.empty() ? "" : " — " + text(hover.detail)),
      text(hover.description), text(hover.allowed)};
  std::vector<std::string> items;
  items.reserve(hover.values.size());
  for (const auto& [value, description] : hover.values)
    items.push_back("- " + code(value) + (description.empty() ? "" : ": " + text(description)));
  paragraphs.push_back(join(items, "\n"));
  if (!hover.example.empty()) paragraphs.push_back(block(hover.example));
  std::erase(paragraphs, "");
  return join(paragraphs, "\n\n");
}

}  // namespace

std::string to_markdown(const ide::Hover& hover) {
  return write_hover(hover, markdown_text, markdown_code, markdown_block);
}

std::string to_plain_text(const ide::Hover& hover) {
  return write_hover(hover, unchanged, unchanged, unchanged);
}

std::string to_snippet_syntax(const ide::Snippet& snippet) {
  std::string text;
  unsigned number = 0;
  for (const ide::Snippet::Part& part : snippet.parts()) {
    std::vector<std::string> choices;
    choices.reserve(part.choices.size());
    for (const std::string& each : part.choices) choices.push_back(with_backslashes(each, "\\,|"));
    if (!part.is_tab_stop) {
      text += with_backslashes(part.text, "\\$}");
    } else if (choices.empty() || contains(choices, "")) {
      text += fmt::format("${{{}}}", ++number);
    } else {
      text += fmt::format("${{{}|{}|}}", ++number, join(choices, ","));
    }
  }
  return text;
}

}  // namespace oddsmith::lsp
