#include "xml/skim.hpp"

#include "base/text.hpp"

namespace oddsmith::xml {
namespace {

constexpr auto none = std::string_view::npos;

/// The next '<' that opens a tag, or a DOCTYPE.
std::size_t next_tag(std::string_view text, std::size_t from) {
  for (auto at = text.find('<', from); at != none; at = text.find('<', at)) {
    const std::string_view rest = text.substr(at + 1);
    const std::string_view close = rest.starts_with('?')     ? "?>"
                                   : !rest.starts_with('!')  ? ""
                                   : rest.starts_with("!--") ? "-->"
                                   : rest.starts_with("![")  ? "]]>"
                                                             : "";
    if (close.empty()) return at;
    at = text.find(close, at + close.size());
  }
  return none;
}

bool ends_name(char c) { return is_space(c) || c == '>' || c == '/'; }

bool starts_with_name(std::string_view text, std::string_view name) {
  return text.size() > name.size() && text[0] == name[0] && text.starts_with(name) &&
         ends_name(text[name.size()]);
}

/// Just past the element that starts at `start`.
std::size_t element_end(std::string_view text, std::size_t start, std::string_view name) {
  std::size_t depth = 0;
  for (auto at = start; at != none; at = next_tag(text, at + 1)) {
    const bool is_end = text.substr(at + 1).starts_with('/');
    if (!starts_with_name(text.substr(at + (is_end ? 2 : 1)), name)) continue;
    const std::string_view tag = raw_tag(text.substr(at)).text;
    if (is_end) --depth;
    if (!is_end && !tag.ends_with('/')) ++depth;
    if (depth == 0) return at + tag.size() < text.size() ? at + tag.size() + 1 : none;
  }
  return none;
}

}  // namespace

std::optional<std::string_view> RawTag::attribute(std::string_view wanted) const {
  for (std::string_view rest = text.substr(name.size() + 1);;) {
    const auto equals = rest.find('=');
    if (equals == none) return std::nullopt;
    const std::string_view key = trim(rest.substr(0, equals));
    rest = trim(rest.substr(equals + 1));
    const auto close = rest.empty() ? none : rest.find(rest.front(), 1);
    if (close == none) return std::nullopt;
    if (key == wanted) return rest.substr(1, close - 1);
    rest.remove_prefix(close + 1);
  }
}

RawTag raw_tag(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && !ends_name(text[end])) ++end;
  const std::string_view name = text.substr(1, end - 1);
  for (; end < text.size() && text[end] != '>'; ++end) {
    if (text[end] == '"' || text[end] == '\'')
      end = std::min(text.find(text[end], end + 1), text.size() - 1);
  }
  return {name, text.substr(0, end)};
}

std::vector<std::string_view> skim(std::string_view text, const Filter& passes_over) {
  std::vector<std::string_view> pieces;
  std::size_t kept = 0;
  for (auto at = next_tag(text, 0); at != none;) {
    const RawTag tag = raw_tag(text.substr(at));
    // In a DTD, and in what its entities bring, tags are not what they seem.
    if (tag.name.starts_with('!')) break;
    if (tag.name.empty() || !passes_over(tag)) {
      at = next_tag(text, at + tag.text.size());
      continue;
    }
    const auto end = element_end(text, at, tag.name);
    if (end == none) break;
    pieces.push_back(text.substr(kept, at - kept));
    kept = end;
    at = next_tag(text, end);
  }
  pieces.push_back(text.substr(kept));
  return pieces;
}

}  // namespace oddsmith::xml
