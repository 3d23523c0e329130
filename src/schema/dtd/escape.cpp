#include "schema/dtd/escape.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"

namespace oddsmith::dtd {

std::string as_comment(std::string_view text) {
  const std::string safe = replace_all(replace_all(text, "--", "- -"), "--", "- -");
  return "<!--" + safe + (safe.ends_with('-') ? " -->" : "-->");
}

std::string comment_line(std::string_view text) {
  return text.empty() ? "" : as_comment(fmt::format(" {} ", text)) + '\n';
}

std::string ascii_comment_line(std::string_view text) {
  std::string ascii;
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    if (c < 0x7F) {
      ascii += static_cast<char>(c);
    } else {
      ascii += fmt::format("&#{};", static_cast<unsigned>(c));
    }
  }
  // The end of a marked section counts even inside a comment that is being ignored.
  return comment_line(replace_all(replace_all(ascii, "]]>", "]] >"), "<![", "<! ["));
}

std::string attribute_literal(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    result += contains(std::string_view("\"'&<%\n\t"), c) ? fmt::format("&#{};", int{c})
                                                          : std::string(1, c);
  }
  return result + '"';
}

std::string quoted_literal(std::string_view text) {
  return fmt::format("{0}{1}{0}", contains(text, '"') ? '\'' : '"', text);
}

std::string with_latin1_by_number(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    if (c >= 0x80 && c <= 0xFF) {
      result += fmt::format("&#{};", static_cast<unsigned>(c));
    } else {
      append_utf8(result, c);
    }
  }
  return result;
}

std::string as_text_value(std::string_view text) {
  const auto is_in_name = [](char c) {
    return is_letter(c) || is_digit(c) || contains(std::string_view(".-_:"), c) ||
           static_cast<unsigned char>(c) >= 0x80;
  };
  std::string value;
  for (auto at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    value += text.substr(0, at);
    text.remove_prefix(at + 1);
    // SGML takes an ampersand for itself unless a name follows, and needs no semicolon after that.
    const bool is_numeric = text.starts_with('#');
    const auto length =
        std::find_if_not(text.begin() + (is_numeric ? 1 : 0), text.end(), is_in_name) -
        text.begin();
    if (length <= (is_numeric ? 1 : 0) || is_digit(text.front()) ||
        contains(std::string_view(".-"), text.front())) {
      value += "&#38;#38;";
      continue;
    }
    value.append(is_numeric ? "&#38;" : "&")
        .append(text.substr(0, static_cast<std::size_t>(length))) += ';';
    text.remove_prefix(static_cast<std::size_t>(length));
    if (text.starts_with(';')) text.remove_prefix(1);
  }
  return '"' + replace_all(replace_all(value.append(text), "%", "&#37;"), "\"", "&#34;") + '"';
}

std::string as_entity_value(std::string_view text) {
  std::string value = "\"";
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    // The value is read twice: where it is declared, and where it is used.
    if (c == '&' || c == '<') {
      value += fmt::format("&#38;#{};", static_cast<unsigned>(c));
    } else if (c == '%' || c == '"' || c > '~') {
      value += fmt::format("&#x{:X};", static_cast<unsigned>(c));
    } else {
      value += static_cast<char>(c);
    }
  }
  return value + '"';
}

}  // namespace oddsmith::dtd
