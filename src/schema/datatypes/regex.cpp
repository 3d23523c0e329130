#include "schema/datatypes/regex.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"
#include "schema/datatypes/regex_syntax.hpp"

namespace oddsmith::datatypes {
namespace {

Pcre compile_whole(std::string_view expression) try {
  return Pcre(fmt::format("{}\\z", to_pcre(expression)), {.anchored = true});
} catch (const PcreError&) {
  throw DiagnosticError(Code::limit,
                        fmt::format("the regular expression '{}' is too large", expression),
                        "use smaller counts");
}

/// The planes from 4 on are each of one category, but for their last two places and the start
/// of 14.
std::string probe_characters() {
  std::string text;
  for (char32_t c = 1; c < 0x110000; ++c) {
    if (c == 0xD800) c = 0xE000;
    if (c >= 0x40000 && (c & 0xFFFFU) == 0x200) c |= 0xFFFEU;
    append_utf8(text, c);
  }
  return text;
}

}  // namespace

Regex::Regex(std::string_view expression) : pcre_(compile_whole(expression)) {}

bool Regex::matches(std::string_view text) const try {
  return pcre_.matches(text);
} catch (const PcreError& error) {
  throw DiagnosticError(Code::limit, error.what());
}

std::vector<CategoryRun> category_runs() {
  std::vector<std::string> groups;
  for (const auto name : split_whitespace(general_categories))
    groups.push_back(fmt::format("(\\p{{{}}}++)", name));
  const Pcre run_of_any_category(join(groups, "|"), {.anchored = true});
  const std::string text = probe_characters();
  std::vector<CategoryRun> runs;
  for (std::size_t at = 0; at < text.size();) {
    const StringViews match = run_of_any_category.search(text, at);
    if (match.empty())
      throw DiagnosticError(Code::limit, "the categories of Unicode cannot be listed");
    const auto group =
        std::find_if(match.begin() + 1, match.end(), [](auto each) { return !each.empty(); });
    std::string_view run = match.front();
    at += run.size();
    runs.push_back({pop_code_point(run), static_cast<int>(group - match.begin())});
  }
  return runs;
}

}  // namespace oddsmith::datatypes
