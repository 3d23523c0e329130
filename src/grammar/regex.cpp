#include "grammar/regex.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include <vector>

#include "base/failure.hpp"
#include "grammar/regex_syntax.hpp"
#include "xml/libxml.hpp"

namespace oddsmith::grammar {
namespace {

PCRE2_SPTR bytes_of(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

}  // namespace

struct Regex::Compiled {
  xml::Owned<pcre2_code, pcre2_code_free> code;
  xml::Owned<pcre2_match_data, pcre2_match_data_free> match{pcre2_match_data_create(1, nullptr)};
  xml::Owned<pcre2_match_context, pcre2_match_context_free> patience{
      pcre2_match_context_create(nullptr)};
};

Regex::Regex(std::string_view expression) : compiled_(std::make_unique<Compiled>()) {
  const std::string translation = fmt::format("(?:{})\\z", as_pcre(expression));
  int error = 0;
  PCRE2_SIZE offset = 0;
  compiled_->code.reset(pcre2_compile(bytes_of(translation), translation.size(),
                                      PCRE2_UTF | PCRE2_ANCHORED, &error, &offset, nullptr));
  if (!compiled_->code || !compiled_->match || !compiled_->patience)
    throw Failure("limit", fmt::format("the regular expression '{}' is too large", expression),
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
    throw Failure("limit", "a regular expression takes too long on a value");
  return result >= 0;
}

}  // namespace oddsmith::grammar
