#include "core/xml/prefilter.hpp"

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

bool starts_with_name(std::string_view text, std::string_view name) {
  return text.size() > name.size() && text[0] == name[0] && text.starts_with(name) &&
         ends_name(text[name.size()]);
}

/// Returns the offset just past the element that starts at `start`.
std::size_t element_end(std::string_view text, std::size_t start, std::string_view name) {
  std::size_t depth = 0;
  for (auto at = start; at != none; at = next_tag(text, at + 1)) {
    const bool is_end = text.substr(at + 1).starts_with('/');
    if (!starts_with_name(text.substr(at + (is_end ? 2 : 1)), name)) continue;
    const auto close = tag_end(text, at);
    if (close == none) break;
    if (is_end) --depth;
    if (!is_end && text[close - 1] != '/') ++depth;
    if (depth == 0) return close + 1;
  }
  return none;
}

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

std::vector<std::string_view> prefilter(std::string_view text, const SkipPredicate& should_skip) {
  std::vector<std::string_view> slices;
  std::size_t kept = 0;
  for (auto at = next_tag(text, 0); at != none;) {
    const RawTag tag(text.substr(at));
    // In a DTD, and in what its entities bring, tags are not what they seem.
    if (tag.name().starts_with('!')) break;
    if (tag.name().empty() || !should_skip(tag)) {
      at = next_tag(text, at + 1);
      continue;
    }
    const auto end = element_end(text, at, tag.name());
    if (end == none) break;
    slices.push_back(text.substr(kept, at - kept));
    kept = end;
    at = next_tag(text, end);
  }
  slices.push_back(text.substr(kept));
  return slices;
}

}  // namespace oddsmith::xml
