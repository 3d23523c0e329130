#include "core/base/text.hpp"

namespace oddsmith {

StringViews split_whitespace(std::string_view text) {
  StringViews result;
  for (text = trim(text); !text.empty(); text = trim(text)) {
    std::size_t length = 0;
    while (length < text.size() && !is_space(text[length])) ++length;
    result.push_back(text.substr(0, length));
    text.remove_prefix(length);
  }
  return result;
}

std::vector<std::string> split_at(std::string_view text, char separator) {
  std::vector<std::string> pieces(1);
  for (const char c : text) {
    if (c == separator) {
      pieces.emplace_back();
    } else {
      pieces.back() += c;
    }
  }
  return pieces;
}

bool is_one_of(std::string_view list, std::string_view word) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

std::string normalize_space(std::string_view text) {
  std::string result(trim(text));
  std::size_t length = 0;
  for (const char c : result) {
    if (!is_space(c)) {
      result[length++] = c;
    } else if (result[length - 1] != ' ') {
      result[length++] = ' ';
    }
  }
  result.resize(length);
  return result;
}

bool is_language_tag(std::string_view tag) {
  for (std::size_t start = 0, end = 0; end != tag.size(); start = end + 1) {
    end = std::min(tag.find('-', start), tag.size());
    const std::string_view part = tag.substr(start, end - start);
    const auto fits = [&](char c) { return is_letter(c) || (start > 0 && is_digit(c)); };
    if (part.empty() || part.size() > 8 || !std::all_of(part.begin(), part.end(), fits))
      return false;
  }
  return !tag.empty();
}

std::string ascii_lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string ascii_upper(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
  }
  return result;
}

bool iequals(std::string_view a, std::string_view b) {
  return a.size() == b.size() && ascii_lower(a) == ascii_lower(b);
}

std::pair<std::size_t, std::size_t> shared_ends(std::string_view a, std::string_view b) {
  const auto start = static_cast<std::size_t>(
      std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
  a.remove_prefix(start);
  b.remove_prefix(start);
  return {start, static_cast<std::size_t>(
                     std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin())};
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

char32_t pop_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  std::size_t length = 1;
  while (lead >= 0xC0 && length < text.size() && is_utf8_continuation(text[length])) ++length;
  char32_t character = length == 1 ? lead : lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    character = (character << 6U) | (static_cast<unsigned char>(text[i]) & 0x3FU);
  }
  text.remove_prefix(length);
  return character;
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) {
    text.push_back(static_cast<char>(character));
    return;
  }
  unsigned more = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> more) | (character >> (6 * more)));
  while (more-- > 0) text += static_cast<char>(0x80U | ((character >> (6 * more)) & 0x3FU));
}

std::u32string decode_utf8(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) characters += pop_code_point(text);
  return characters;
}

std::string encode_utf8(std::u32string_view characters) {
  std::string text;
  for (const char32_t each : characters) append_utf8(text, each);
  return text;
}

std::size_t count_characters(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_utf8_continuation));
}

std::string sanitize_for_terminal(std::string_view text) {
  std::string result(text);
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
  return result;
}

std::string pluralize(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string quoted_list(const StringViews& items, std::string_view conjunction) {
  constexpr std::size_t most = 8;
  std::vector<std::string> parts;
  for (const auto item : items) {
    if (parts.size() + 1 == most && items.size() > most) break;
    parts.push_back(std::string("'").append(item).append("'"));
  }
  if (parts.size() < items.size()) {
    parts.push_back(std::to_string(items.size() - parts.size()) + " more");
  }
  if (parts.size() < 2) return join(parts, "");
  const std::string last = parts.back();
  parts.pop_back();
  return join(parts, ", ").append(" ").append(conjunction).append(" ").append(last);
}

}  // namespace oddsmith
