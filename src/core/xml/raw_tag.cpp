#include "core/xml/raw_tag.hpp"

#include "core/base/text.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/prolog.hpp"

namespace oddsmith::xml {
namespace {

constexpr auto none = std::string_view::npos;

/// Returns what ends an instruction, a comment or a CDATA section, given the text after its '<'.
/// The result is empty for any other markup.
std::string_view closing_delimiter(std::string_view markup) {
  if (markup.starts_with('?')) return "?>";
  if (markup.starts_with("!--")) return "-->";
  if (markup.starts_with("![")) return "]]>";
  return {};
}

/// Finds the next '<' that opens a tag or a DOCTYPE.
std::size_t next_tag(std::string_view text, std::size_t from) {
  for (auto at = text.find('<', from); at != none; at = text.find('<', at)) {
    const std::string_view rest = text.substr(at + 1);
    if (!rest.starts_with('!') && !rest.starts_with('?')) return at;
    const std::string_view close = closing_delimiter(rest);
    if (close.empty()) return at;
    at = text.find(close, at + close.size());
  }
  return none;
}

bool ends_name(char c) { return is_space(c) || c == '>' || c == '/'; }

}  // namespace

RawTag::RawTag(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && !ends_name(text[end])) ++end;
  name_ = text.substr(1, end - 1);
  rest_ = text.substr(end);
}

std::optional<std::string_view> RawTag::attribute(std::string_view wanted) const {
  for (std::string_view rest = rest_;;) {
    while (!rest.empty() && is_space(rest.front())) rest.remove_prefix(1);
    if (rest.empty() || ends_name(rest.front())) break;
    std::size_t open = rest.find('=');
    const bool is_wanted = trim(rest.substr(0, open)) == wanted;
    while (open < rest.size() && rest[open] != '"' && rest[open] != '\'') ++open;
    const auto close = open < rest.size() ? rest.find(rest[open], open + 1) : none;
    if (close == none) break;
    if (is_wanted) return rest.substr(open + 1, close - open - 1);
    rest.remove_prefix(close + 1);
  }

  return std::nullopt;
}

bool has_tag(std::string_view bytes, std::string_view names) {
  const auto root = read_prolog(bytes).root;
  if (!root) return false;
  const std::string decoded = decode_leniently(bytes);
  const std::string_view text = decoded;
  for (auto at = root->offset; at != none; at = next_tag(text, at + 1)) {
    const std::string_view name = RawTag(text.substr(at)).name();
    if (!name.empty() && is_one_of(names, ascii_lower(name.substr(name.find(':') + 1))))
      return true;
  }
  return false;
}

}  // namespace oddsmith::xml
