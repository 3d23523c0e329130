#include "analysis/type_inclusion/char_classes.hpp"

#include <set>

#include "core/base/text.hpp"

namespace oddsmith::type_inclusion {
namespace {

constexpr char32_t end_of_unicode = 0x110000;
constexpr std::u32string_view plain = U"abcdefghijklmnopqrstuvwxyz1234567890-. ";

bool is_in_xml(char32_t c) {
  if (c < ' ') return c == '\t' || c == '\n' || c == '\r';
  return c < 0xD800 || (c >= 0xE000 && c < 0xFFFE) || (c >= 0x10000 && c < end_of_unicode);
}

}  // namespace

CharClassTable::Class CharClassTable::add(const datatypes::RegexTree& character) {
  const auto [entry, is_new] =
      numbers_.try_emplace(std::string(character.written), entries_.size());
  if (is_new)
    entries_.push_back({datatypes::Regex(character.written), range_boundaries(character)});
  return entry->second;
}

bool CharClassTable::has(Class set, char32_t character) {
  Entry& entry = entries_[set];
  const auto [member, is_new] = entry.members.try_emplace(character);
  if (is_new) {
    std::string text;
    append_utf8(text, character);
    member->second = entry.regex.matches(text);
  }
  return member->second;
}

/// Returns the first character of each Unicode category between each two edges.
std::vector<char32_t> CharClassTable::candidates(std::vector<char32_t> edges) {
  if (runs_.empty()) runs_ = datatypes::category_runs();
  edges.insert(edges.end(), {'\t', '\n', '\n' + 1, '\r', '\r' + 1, ' ', ' ' + 1, 0xD800, 0xE000,
                             0xFFFE, 0x10000, end_of_unicode});
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  std::vector<char32_t> found(plain.begin(), plain.end());
  auto run = runs_.begin();
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    if (!is_in_xml(edges[i])) continue;
    while (run + 1 != runs_.end() && run[1].first <= edges[i]) ++run;
    std::set<int> seen;
    for (auto next = run; next != runs_.end() && next->first < edges[i + 1]; ++next) {
      if (seen.insert(next->category).second) found.push_back(std::max(next->first, edges[i]));
    }
  }
  std::stable_partition(found.begin(), found.end(), [](char32_t c) { return c >= ' '; });
  return found;
}

std::vector<char32_t> CharClassTable::alphabet(const std::vector<Class>& classes,
                                               const std::vector<char32_t>& literals) {
  std::vector<char32_t> edges;
  for (const char32_t c : literals) edges.insert(edges.end(), {c, c + 1});
  for (const Class set : classes)
    edges.insert(edges.end(), entries_[set].edges.begin(), entries_[set].edges.end());
  std::vector<char32_t> alphabet;
  std::set<std::pair<char32_t, std::vector<bool>>> seen;
  for (const char32_t c : candidates(std::move(edges))) {
    std::vector<bool> memberships;
    memberships.reserve(classes.size());
    for (const Class set : classes) memberships.push_back(has(set, c));
    const bool is_special = c <= ' ' || contains(literals, c);
    if (seen.emplace(is_special ? c : 0, std::move(memberships)).second) alphabet.push_back(c);
  }
  return alphabet;
}

}  // namespace oddsmith::type_inclusion
