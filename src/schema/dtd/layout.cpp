#include "schema/dtd/layout.hpp"

#include "core/base/text.hpp"

namespace oddsmith::dtd {

void append_wrapped(std::string& out, std::string_view model) {
  constexpr std::size_t width = 76;
  for (auto end = model.find(' ', width); end != std::string_view::npos;
       end = model.find(' ', width)) {
    out.append(model.substr(0, end)).append("\n  ");
    model.remove_prefix(end + 1);
  }
  out.append(model);
}

std::string fill_lines(std::string_view text) {
  constexpr std::size_t width = 96;
  std::string result;
  std::size_t line = 0;
  for (const auto word : split_whitespace(text)) {
    const bool is_full = result.size() - line + word.size() >= width && word.size() > 1;
    if (is_full) {
      line = result.size() + 1;
      result += "\n    ";
    } else if (!result.empty()) {
      result += ' ';
    }
    result += word;
  }
  return result;
}

std::string format_attlist(std::string_view element, const std::vector<std::string>& definitions,
                           std::size_t indent) {
  std::string text = std::string("<!ATTLIST ").append(element);
  for (const std::string& definition : definitions)
    text.append("\n").append(indent, ' ').append(definition);
  return text + ">\n";
}

}  // namespace oddsmith::dtd
