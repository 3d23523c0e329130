#include "legacy/classic/layout.hpp"

#include <utility>

#include "core/base/text.hpp"
#include "schema/dtd/escape.hpp"

namespace oddsmith::classic::layout {
namespace {

std::size_t column_of(std::string_view text) {
  return count_characters(text.substr(text.rfind('\n') + 1));
}

}  // namespace

void tab(std::string& text, std::size_t column) {
  const std::size_t here = column_of(text);
  text.append(here < column ? column - here : 1, ' ');
}

void fill(std::string& text, std::string_view content) {
  for (const auto word : split_whitespace(content)) {
    const bool is_full = column_of(text) > model && column_of(text) + word.size() + 1 >= close;
    if (is_full && word.size() > 1) text += '\n';
    tab(text, model);
    text += word;
  }
}

void finish(std::string& text) {
  tab(text, close);
  text += ">\n";
}

std::string comment(std::string_view text) {
  constexpr std::size_t width = close - 6;
  std::string result;
  std::string line;
  const auto end_line = [&] {
    tab(line, width);
    result += dtd::as_comment(std::exchange(line, "")) + '\n';
  };
  for (const std::string safe = replace_all(text, "--", "- -");
       const auto word : split_whitespace(safe)) {
    if (!line.empty() && column_of(line) + count_characters(word) + 1 >= width) end_line();
    line.append(" ").append(word);
  }
  end_line();
  return result;
}

}  // namespace oddsmith::classic::layout
