#include "analysis/pointers/prefix_definitions.hpp"

#include <fmt/core.h>

#include "schema/xpath/error.hpp"

namespace oddsmith::pointers {
namespace {

/// What follows the match is kept, as by XPath's replace().
std::optional<std::string> replace_start(std::string_view text, const xpath::Regex& regex,
                                         std::string_view form) try {
  const StringViews groups = regex.search(text);
  if (groups.empty()) return std::nullopt;
  return xpath::expand_replacement(form, groups).append(text.substr(groups.front().size()));
} catch (const xpath::Error&) {
  return std::nullopt;
}

void check_replacement(std::string_view form, const StringViews& groups) {
  xpath::expand_replacement(form, groups);
  for (std::size_t group = groups.size(); group < 10; ++group) {
    if (replace_all(form, "\\$", "").find(fmt::format("${}", group)) != std::string::npos)
      throw xpath::Error(fmt::format("matchPattern has no parentheses for ${}", group));
  }
}

}  // namespace

PrefixDefinitions::Scope PrefixDefinitions::add_scope(Scope outer) {
  scopes_.push_back({outer});
  return scopes_.size() - 1;
}

const xpath::Regex& PrefixDefinitions::compile(const std::string& expression) {
  return regexes_.try_emplace(expression, expression, "").first->second;
}

void PrefixDefinitions::add(Definition definition, Scope scope) {
  const std::string& pattern = definition.match_pattern;
  compile(pattern);
  // With an empty alternative it always matches, and so tells how many groups it has.
  check_replacement(definition.replacement_pattern, compile(pattern + '|').search(""));
  const std::string start = "^(?:" + pattern + ")";
  const std::string ident = definition.ident;
  scopes_[scope].by_ident.emplace(
      ident, Entry{std::move(definition), &compile(start + '$'), &compile(start)});
}

std::vector<const PrefixDefinitions::Entry*> PrefixDefinitions::entries_for(
    std::string_view pointer, Scope scope) const {
  std::vector<const Entry*> entries;
  const std::size_t colon = pointer.find(':');
  if (colon == std::string_view::npos) return entries;
  for (;; scope = scopes_[scope].outer) {
    const auto [first, last] = scopes_[scope].by_ident.equal_range(pointer.substr(0, colon));
    for (auto each = first; each != last; ++each) entries.push_back(&each->second);
    if (scope == 0) return entries;
  }
}

/// The Guidelines have a pattern match the whole rest of the pointer. The TEI Stylesheets are
/// content with less, and projects rely on that.
std::vector<PrefixDefinitions::Expansion> PrefixDefinitions::expand(std::string_view pointer,
                                                                    Scope scope) const {
  const std::string_view rest = pointer.substr(pointer.find(':') + 1);
  std::vector<Expansion> expansions;
  for (const auto regex : {&Entry::whole, &Entry::start}) {
    for (const Entry* entry : entries_for(pointer, scope)) {
      if (auto replaced =
              replace_start(rest, *(entry->*regex), entry->definition.replacement_pattern))
        expansions.push_back({std::move(*replaced), entry->definition.base});
    }
    if (!expansions.empty()) break;
  }
  return expansions;
}

}  // namespace oddsmith::pointers
