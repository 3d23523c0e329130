#include "schema/xpath/regex.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include "core/xml/libxml.hpp"
#include "schema/datatypes/regex_syntax.hpp"
#include "schema/xpath/item.hpp"

namespace oddsmith::xpath {
namespace {

[[noreturn]] void bad_regex(std::string_view expression, std::string_view fault) {
  throw Error(fmt::format("the regular expression '{}' is faulty: {}", expression, fault));
}

/// A class, spelt as XML Schema 1.0 wants it: that has no \$, and no bare '-' that is not a range.
std::string take_class(std::string_view& rest) {
  std::string text;
  bool can_start_range = false;
  for (int depth = 0; !rest.empty() && (depth > 0 || text.empty());) {
    const std::size_t size = !rest.starts_with('\\') ? 1
                             : rest.starts_with("\\p") || rest.starts_with("\\P")
                                 ? rest.find('}') + 1
                                 : 2;
    const std::string_view piece = rest.substr(0, std::max<std::size_t>(size, 1));
    rest.remove_prefix(piece.size());
    const bool is_range = piece == "-" && can_start_range && !rest.starts_with(']');
    can_start_range = piece != "[" && !(piece == "^" && text.ends_with('[')) &&
                      !(text.ends_with('-') && !text.ends_with("\\-")) &&
                      !(piece.size() > 1 && contains(std::string_view("pPsSiIcCdDwW"), piece[1]));
    depth += piece == "[" ? 1 : piece == "]" ? -1 : 0;
    text += piece == "\\$"                                        ? "$"
            : piece == "-" && !is_range && !rest.starts_with('[') ? "\\-"
                                                                  : piece;
  }
  return text;
}

/// Classes and escapes are those of XML Schema. The rest means in PCRE2 what it means here.
std::string translated(std::string_view expression, std::string_view flags) {
  std::string pcre;
  for (std::string_view rest = expression; !rest.empty();) {
    const char next = rest.front();
    const bool is_back_reference =
        next == '\\' && rest.size() > 1 && rest[1] > '0' && rest[1] <= '9';
    if (rest.starts_with("(*") || (rest.starts_with("(?") && !rest.starts_with("(?:")))
      bad_regex(expression, "XPath has no such groups");
    if ((next == '[' || next == '\\') && !is_back_reference) {
      const std::string piece = take_class(rest);
      if (const auto fault = datatypes::regex_error(piece)) bad_regex(expression, *fault);
      pcre += datatypes::to_pcre(piece);
      continue;
    }
    rest.remove_prefix(1);
    if (next == '.' && !contains(flags, 's')) {
      pcre += R"([^\n\r])";
    } else if (!is_space(next) || !contains(flags, 'x')) {
      pcre += next;
    }
  }
  return pcre;
}

PCRE2_SPTR unsigned_bytes(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

}  // namespace

struct Regex::Compiled {
  xml::Owned<pcre2_code, pcre2_code_free> code;
  xml::Owned<pcre2_match_data, pcre2_match_data_free> match;
};

Regex::Regex(std::string_view expression, std::string_view flags)
    : compiled_(std::make_unique<Compiled>()) {
  if (flags.find_first_not_of("smixq") != std::string_view::npos)
    throw Error(fmt::format("'{}' are not flags of a regular expression", flags));
  const bool is_literal = contains(flags, 'q');
  const std::string pcre = is_literal ? std::string(expression) : translated(expression, flags);
  const std::uint32_t options = is_literal ? PCRE2_LITERAL
                                           : PCRE2_DOLLAR_ENDONLY | PCRE2_DOTALL |
                                                 PCRE2_MATCH_UNSET_BACKREF |
                                                 (contains(flags, 'm') ? PCRE2_MULTILINE : 0);
  int error = 0;
  PCRE2_SIZE offset = 0;
  compiled_->code.reset(pcre2_compile(
      unsigned_bytes(pcre), pcre.size(),
      options | PCRE2_UTF | (contains(flags, 'i') ? PCRE2_CASELESS : 0), &error, &offset, nullptr));
  if (!compiled_->code) {
    std::array<PCRE2_UCHAR, 200> message{};
    pcre2_get_error_message(error, message.data(), message.size());
    bad_regex(expression, reinterpret_cast<const char*>(message.data()));
  }
  compiled_->match.reset(pcre2_match_data_create_from_pattern(compiled_->code.get(), nullptr));
}

Regex::~Regex() = default;

std::vector<std::string_view> Regex::search(std::string_view text, std::size_t from) const {
  pcre2_match_data* match = compiled_->match.get();
  const int count = pcre2_match(compiled_->code.get(), unsigned_bytes(text), text.size(), from,
                                from == 0 ? 0 : PCRE2_NO_UTF_CHECK, match, nullptr);
  if (count < PCRE2_ERROR_NOMATCH) throw Error("a regular expression takes too long on a value");
  std::vector<std::string_view> groups(count < 0 ? 0 : pcre2_get_ovector_count(match));
  const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(match);
  for (std::size_t i = 0; i < static_cast<std::size_t>(std::max(count, 0)); ++i) {
    if (ends[2 * i] != PCRE2_UNSET)
      groups[i] = text.substr(ends[2 * i], ends[2 * i + 1] - ends[2 * i]);
  }
  return groups;
}

}  // namespace oddsmith::xpath
