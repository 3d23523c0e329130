#include "schema/datatypes/regex.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include <vector>

#include "core/diagnostics/error.hpp"
#include "core/xml/libxml.hpp"
#include "schema/datatypes/regex_syntax.hpp"

namespace oddsmith::datatypes {
namespace {

PCRE2_SPTR bytes_of(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

using CompiledCode = xml::Owned<pcre2_code, pcre2_code_free>;
using MatchData = xml::Owned<pcre2_match_data, pcre2_match_data_free>;

CompiledCode compile(std::string_view pcre) {
  int error = 0;
  PCRE2_SIZE offset = 0;
  return CompiledCode(pcre2_compile(bytes_of(pcre), pcre.size(), PCRE2_UTF | PCRE2_ANCHORED, &error,
                                    &offset, nullptr));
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

struct Regex::Compiled {
  CompiledCode code;
  MatchData match{pcre2_match_data_create(1, nullptr)};
  xml::Owned<pcre2_match_context, pcre2_match_context_free> patience{
      pcre2_match_context_create(nullptr)};
};

Regex::Regex(std::string_view expression) : compiled_(std::make_unique<Compiled>()) {
  compiled_->code = compile(fmt::format("{}\\z", to_pcre(expression)));
  if (!compiled_->code || !compiled_->match || !compiled_->patience)
    throw DiagnosticError(Code::limit,
                          fmt::format("the regular expression '{}' is too large", expression),
                          "use smaller counts");
  constexpr unsigned steps = 20'000;
  pcre2_set_match_limit(compiled_->patience.get(), steps);
}

Regex::Regex(Regex&&) noexcept = default;
Regex& Regex::operator=(Regex&&) noexcept = default;
Regex::~Regex() = default;

/// Backtracking is quickest on most values. Where it gets lost, a matcher takes over that does
/// none.
bool Regex::matches(std::string_view text) const {
  const auto& [code, match, patience] = *compiled_;
  int result =
      pcre2_match(code.get(), bytes_of(text), text.size(), 0, 0, match.get(), patience.get());
  for (std::size_t room = 4096; result < PCRE2_ERROR_NOMATCH && room <= (1U << 24U); room *= 16) {
    std::vector<int> workspace(room);
    result = pcre2_dfa_match(code.get(), bytes_of(text), text.size(), 0, 0, match.get(), nullptr,
                             workspace.data(), room);
  }
  if (result < PCRE2_ERROR_NOMATCH)
    throw DiagnosticError(Code::limit, "a regular expression takes too long on a value");
  return result >= 0;
}

std::vector<CategoryRun> category_runs() {
  std::vector<std::string> groups;
  for (const auto name : split_whitespace(general_categories))
    groups.push_back(fmt::format("(\\p{{{}}}++)", name));
  const auto code = compile(join(groups, "|"));
  const MatchData match(pcre2_match_data_create_from_pattern(code.get(), nullptr));
  const std::string text = probe_characters();
  std::vector<CategoryRun> runs;
  for (std::size_t at = 0; at < text.size(); at = pcre2_get_ovector_pointer(match.get())[1]) {
    const int group = pcre2_match(code.get(), bytes_of(text), text.size(), at, PCRE2_NO_UTF_CHECK,
                                  match.get(), nullptr);
    if (group < 0) throw DiagnosticError(Code::limit, "the categories of Unicode cannot be listed");
    std::string_view rest = std::string_view(text).substr(at);
    runs.push_back({pop_code_point(rest), group});
  }
  return runs;
}

}  // namespace oddsmith::datatypes
