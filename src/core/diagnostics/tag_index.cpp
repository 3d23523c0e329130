#include "core/diagnostics/tag_index.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "core/base/tags.hpp"

namespace oddsmith {
namespace {

/// Returns where a comment, a CDATA section or an instruction ends, if one starts here.
std::optional<std::size_t> end_of_unparsed(std::string_view text, std::size_t start) {
  const std::string_view rest = text.substr(start);
  if (rest.starts_with("<!--")) return text.find("-->", start);
  if (rest.starts_with("<![CDATA[")) return text.find("]]>", start);
  if (!rest.starts_with("<?")) return std::nullopt;
  // An instruction of SGML ends at the first '>', and one of XML may have tags in it.
  const std::size_t first = text.find('>', start);
  const bool has_tag = first > text.find('<', start + 1);
  return has_tag ? text.find("?>", start) : first;
}

}  // namespace

void TagIndex::pair_tags(std::string_view text) {
  partners_.clear();
  std::unordered_map<std::string, std::vector<std::uint32_t>> open_by_name;
  for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
    if (const auto end = end_of_unparsed(text, at)) {
      at = *end;
      continue;
    }
    const auto start = static_cast<std::uint32_t>(at++);
    const std::string_view name = tag_name(text, start);
    if (name.empty()) continue;
    std::vector<std::uint32_t>& open = open_by_name[ascii_lower(name)];
    if (text[start + 1] != '/') {
      at = tag_end(text, start);
      if (at < text.size() && text[at - 1] != '/') open.push_back(start);
    } else if (!open.empty()) {
      partners_.emplace_back(open.back(), start);
      partners_.emplace_back(start, open.back());
      open.pop_back();
    }
  }
  std::sort(partners_.begin(), partners_.end());
}

std::optional<std::size_t> TagIndex::partner_of(std::string_view text, std::size_t tag_start) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(text_size_, text.size()) != text.size()) pair_tags(text);
  const auto found = std::partition_point(partners_.begin(), partners_.end(),
                                          [&](const auto& each) { return each.first < tag_start; });
  if (found == partners_.end() || found->first != tag_start) return std::nullopt;
  return found->second;
}

}  // namespace oddsmith
