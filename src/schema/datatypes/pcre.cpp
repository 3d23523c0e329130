#include "schema/datatypes/pcre.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <cstdint>
#include <new>

#include "core/xml/libxml.hpp"

namespace oddsmith::datatypes {
namespace {

PCRE2_SPTR bytes_of(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

std::uint32_t to_bits(PcreOptions options) {
  std::uint32_t bits = PCRE2_UTF;
  if (options.anchored) bits |= PCRE2_ANCHORED;
  if (options.caseless) bits |= PCRE2_CASELESS;
  if (options.dollar_end_only) bits |= PCRE2_DOLLAR_ENDONLY;
  if (options.dot_all) bits |= PCRE2_DOTALL;
  if (options.literal) bits |= PCRE2_LITERAL;
  if (options.match_unset_back_reference) bits |= PCRE2_MATCH_UNSET_BACKREF;
  if (options.multiline) bits |= PCRE2_MULTILINE;
  return bits;
}

/// Returns whether there was a match, and throws if the library gave up.
bool check_match(int result) {
  if (result < PCRE2_ERROR_NOMATCH)
    throw PcreError("a regular expression takes too long on a value");
  return result >= 0;
}

}  // namespace

struct Pcre::Compiled {
  xml::Owned<pcre2_code, pcre2_code_free> code;
  xml::Owned<pcre2_match_data, pcre2_match_data_free> match;
  xml::Owned<pcre2_match_context, pcre2_match_context_free> step_limit;
};

Pcre::Pcre(std::string_view pattern, PcreOptions options)
    : compiled_(std::make_unique<Compiled>()) {
  auto& [code, match, step_limit] = *compiled_;
  int error = 0;
  PCRE2_SIZE offset = 0;
  code.reset(
      pcre2_compile(bytes_of(pattern), pattern.size(), to_bits(options), &error, &offset, nullptr));
  if (!code) {
    std::array<PCRE2_UCHAR, 200> message{};
    pcre2_get_error_message(error, message.data(), message.size());
    throw PcreError(reinterpret_cast<const char*>(message.data()));
  }
  match.reset(pcre2_match_data_create_from_pattern(code.get(), nullptr));
  step_limit.reset(pcre2_match_context_create(nullptr));
  if (!match || !step_limit) throw std::bad_alloc();
  constexpr unsigned max_steps = 20'000;
  pcre2_set_match_limit(step_limit.get(), max_steps);
}

Pcre::Pcre(Pcre&&) noexcept = default;
Pcre& Pcre::operator=(Pcre&&) noexcept = default;
Pcre::~Pcre() = default;

std::vector<std::string_view> Pcre::search(std::string_view text, std::size_t from) const {
  pcre2_match_data* match = compiled_->match.get();
  const int count = pcre2_match(compiled_->code.get(), bytes_of(text), text.size(), from,
                                from == 0 ? 0 : PCRE2_NO_UTF_CHECK, match, nullptr);
  if (!check_match(count)) return {};
  std::vector<std::string_view> groups(pcre2_get_ovector_count(match));
  const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(match);
  for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
    if (ends[2 * i] != PCRE2_UNSET)
      groups[i] = text.substr(ends[2 * i], ends[2 * i + 1] - ends[2 * i]);
  }
  return groups;
}

/// Backtracking is tried first, because it is the quicker on most values.
bool Pcre::matches(std::string_view text) const {
  const auto& [code, match, step_limit] = *compiled_;
  int result =
      pcre2_match(code.get(), bytes_of(text), text.size(), 0, 0, match.get(), step_limit.get());
  for (std::size_t size = 4096; result < PCRE2_ERROR_NOMATCH && size <= (1U << 24U); size *= 16) {
    std::vector<int> workspace(size);
    result = pcre2_dfa_match(code.get(), bytes_of(text), text.size(), 0, 0, match.get(), nullptr,
                             workspace.data(), size);
  }
  return check_match(result);
}

}  // namespace oddsmith::datatypes
