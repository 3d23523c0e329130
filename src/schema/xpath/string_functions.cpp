#include <fmt/core.h>
#include <unicode/bytestream.h>
#include <unicode/casemap.h>
#include <unicode/normalizer2.h>

#include <cmath>

#include "core/base/uri.hpp"
#include "schema/xpath/functions.hpp"

namespace oddsmith::xpath {
namespace {

std::u32string decode_utf8(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) characters += pop_code_point(text);
  return characters;
}

Sequence concat(Call& call) {
  std::string text;
  for (std::size_t i = 0; call.has(i); ++i)
    text += call.item(i) == nullptr ? "" : string_of(*call.item(i));
  return string_result(std::move(text));
}

Sequence string_join(Call& call) {
  std::vector<std::string> parts;
  for (const Item& each : call.arguments[0]) parts.push_back(string_of(each));
  return string_result(join(parts, call.text(1)));
}

Sequence substring(Call& call) {
  const double from = call.rounded_number(1);
  const double end = call.has(2) ? from + call.rounded_number(2) : INFINITY;
  std::string text;
  double position = 0;
  for (const char32_t each : decode_utf8(call.text(0))) {
    ++position;
    if (position >= from && position < end) append_utf8(text, each);
  }
  return string_result(std::move(text));
}

Sequence translate(Call& call) {
  const std::u32string from = decode_utf8(call.text(1));
  const std::u32string to = decode_utf8(call.text(2));
  std::string text;
  for (const char32_t each : decode_utf8(call.text(0))) {
    const auto at = from.find(each);
    if (at == std::u32string::npos || at < to.size())
      append_utf8(text, at < to.size() ? to[at] : each);
  }
  return string_result(std::move(text));
}

Sequence search_text(Call& call) {
  call.check_collation(2);
  const std::string text = call.text(0);
  const std::string part = call.text(1);
  if (call.name() == "starts-with") return boolean_result(text.starts_with(part));
  if (call.name() == "ends-with") return boolean_result(text.ends_with(part));
  const auto at = text.find(part);
  if (call.name() == "contains") return boolean_result(at != std::string::npos);
  if (at == std::string::npos) return string_result("");
  if (call.name() == "substring-before") return string_result(text.substr(0, at));
  return string_result(text.substr(at + part.size()));
}

Sequence compare_texts(Call& call) {
  call.check_collation(2);
  if (call.item(0) == nullptr || call.item(1) == nullptr) return {};
  const int order = std::clamp(call.text(0).compare(call.text(1)), -1, 1);
  return call.name() == "compare" ? integer_result(order) : boolean_result(order == 0);
}

Sequence change_case(Call& call) {
  std::string text;
  icu::StringByteSink sink(&text);
  UErrorCode status = U_ZERO_ERROR;
  if (call.name() == "upper-case") {
    icu::CaseMap::utf8ToUpper("", 0, call.text(0), sink, nullptr, status);
  } else {
    icu::CaseMap::utf8ToLower("", 0, call.text(0), sink, nullptr, status);
  }
  return string_result(std::move(text));
}

Sequence normalize_unicode(Call& call) {
  const std::string form = call.has(1) ? ascii_upper(trim(call.text(1))) : "NFC";
  if (form.empty()) return string_result(call.text(0));
  UErrorCode status = is_one_of("NFC NFD NFKC NFKD", form) ? U_ZERO_ERROR : U_UNSUPPORTED_ERROR;
  const auto* normalizer = icu::Normalizer2::getInstance(
      nullptr, contains(form, 'K') ? "nfkc" : "nfc",
      form.ends_with('C') ? UNORM2_COMPOSE : UNORM2_DECOMPOSE, status);
  if (normalizer == nullptr)
    throw Error(fmt::format("the normalization form '{}' is not supported", form));
  std::string text;
  icu::StringByteSink sink(&text);
  normalizer->normalizeUTF8(0, call.text(0), sink, nullptr, status);
  return string_result(std::move(text));
}

Sequence from_codepoints(Call& call) {
  std::string text;
  for (const Item& each : call.arguments[0]) {
    const Integer code = convert_argument(each, Type::integer).get<Integer>();
    if ((code < 0x20 && code != 0x9 && code != 0xA && code != 0xD) ||
        (code >= 0xD800 && code < 0xE000) || code > 0x10FFFF)
      throw Error(fmt::format("{} is no character of XML", string_of(each)));
    append_utf8(text, static_cast<char32_t>(code.magnitude()));
  }
  return string_result(std::move(text));
}

Sequence to_codepoints(Call& call) {
  Sequence codes;
  for (const char32_t each : decode_utf8(call.text(0))) codes.push_back(integer_item(each));
  return codes;
}

Sequence escape_uri(Call& call) {
  std::string text;
  for (const char each : call.text(0)) {
    const bool is_literal =
        each >= ' ' && each <= '~' &&
        (call.name() != "iri-to-uri" || !contains(std::string_view(" <>\"{}|\\^`"), each));
    text += is_literal ? std::string(1, each) : percent_encode({&each, 1});
  }
  return string_result(std::move(text));
}

/// Calls `visit` with the text before each match and its groups, and returns the text after the
/// last.
template <class Visit>
std::string for_each_match(Call& call, std::size_t flags, const Visit& visit) {
  const Regex& regex = call.evaluator.regex(call.text(1), call.text(flags));
  if (!regex.search("").empty())
    throw Error(fmt::format("'{}' matches the empty string, which {}() does not allow",
                            call.text(1), call.name()));
  const std::string text = call.text(0);
  std::size_t at = 0;
  for (auto groups = regex.search(text); !groups.empty() && !groups[0].empty();
       groups = regex.search(text, at)) {
    const auto start = static_cast<std::size_t>(groups[0].data() - text.data());
    visit(text.substr(at, start - at), groups);
    at = start + groups[0].size();
  }
  return text.substr(at);
}

Sequence replace(Call& call) {
  const std::string form = call.text(2);
  const bool is_literal = contains(call.text(3), 'q');
  std::string text;
  const std::string rest =
      for_each_match(call, 3, [&](const std::string& before, const StringViews& groups) {
        text += before + (is_literal ? form : expand_replacement(form, groups));
      });
  return string_result(text + rest);
}

Sequence tokenize(Call& call) {
  Sequence tokens;
  const std::string text = call.text(0);
  if (!call.has(1) || text.empty()) {
    for (const auto word : split_whitespace(text)) tokens.push_back(text_item(std::string(word)));
    return tokens;
  }
  std::string rest =
      for_each_match(call, 2, [&](std::string before, const StringViews& /*groups*/) {
        tokens.push_back(text_item(std::move(before)));
      });
  tokens.push_back(text_item(std::move(rest)));
  return tokens;
}

Sequence contains_token(Call& call) {
  const std::string wanted(trim(call.text(1)));
  return boolean_result(std::any_of(
      call.arguments[0].begin(), call.arguments[0].end(),
      [&](const Item& each) { return contains(split_whitespace(string_of(each)), wanted); }));
}

constexpr auto string_table = std::to_array<Function>({
    {"string", 0, 1,
     [](Call& call) {
       return string_result(call.item(0) == nullptr ? "" : string_of(*call.item(0)));
     },
     true},
    {"string-length", 0, 1,
     [](Call& call) { return integer_result(count_characters(call.text(0))); }, true},
    {"normalize-space", 0, 1,
     [](Call& call) { return string_result(normalize_space(call.text(0))); }, true},
    {"concat", 2, SIZE_MAX, concat},
    {"string-join", 1, 2, string_join},
    {"substring", 2, 3, substring},
    {"translate", 3, 3, translate},
    {"contains", 2, 3, search_text},
    {"starts-with", 2, 3, search_text},
    {"ends-with", 2, 3, search_text},
    {"substring-before", 2, 3, search_text},
    {"substring-after", 2, 3, search_text},
    {"contains-token", 2, 2, contains_token},
    {"compare", 2, 3, compare_texts},
    {"codepoint-equal", 2, 2, compare_texts},
    {"upper-case", 1, 1, change_case},
    {"lower-case", 1, 1, change_case},
    {"normalize-unicode", 1, 2, normalize_unicode},
    {"codepoints-to-string", 1, 1, from_codepoints},
    {"string-to-codepoints", 1, 1, to_codepoints},
    {"encode-for-uri", 1, 1,
     [](Call& call) { return string_result(percent_encode(call.text(0))); }},
    {"iri-to-uri", 1, 1, escape_uri},
    {"escape-html-uri", 1, 1, escape_uri},
    {"matches", 2, 3,
     [](Call& call) {
       return boolean_result(
           !call.evaluator.regex(call.text(1), call.text(2)).search(call.text(0)).empty());
     }},
    {"replace", 3, 4, replace},
    {"tokenize", 1, 3, tokenize},
    {"default-collation", 0, 0,
     [](Call& /*call*/) { return string_result(std::string(codepoint_collation)); }},
});

}  // namespace

std::span<const Function> string_functions() { return string_table; }

}  // namespace oddsmith::xpath
