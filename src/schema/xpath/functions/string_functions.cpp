#include <fmt/core.h>
#include <unicode/bytestream.h>
#include <unicode/casemap.h>
#include <unicode/normalizer2.h>

#include <cmath>

#include "core/base/uri.hpp"
#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/casts.hpp"

// These are the functions on strings.
namespace oddsmith::xpath {
namespace {

Sequence concat(Call& call) {
  std::string text;
  for (std::size_t i = 0; call.has(i); ++i) {
    if (const auto part = call.atom(i)) text += string_of(*part);
    check_string_length(text);
  }
  call.evaluator.count_steps(text.size() / Sequence::min_long_size);
  return string_result(std::move(text));
}

Sequence to_string(Call& call) {
  const Item* item = call.item(0);
  return string_result(item == nullptr || item->node() != nullptr ? call.text(0)
                                                                  : string_of(*item));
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
  const std::u32string from = decode_utf8(call.required_text(1));
  const std::u32string to = decode_utf8(call.required_text(2));
  std::string text;
  for (const char32_t each : decode_utf8(call.text(0))) {
    const auto at = from.find(each);
    if (at == std::u32string::npos || at < to.size())
      append_utf8(text, at < to.size() ? to[at] : each);
  }
  return string_result(std::move(text));
}

Sequence search_text(Call& call) {
  const Collation collation = call.collation(2);
  const std::string text = collate(call.text(0), collation);
  const std::string part = collate(call.text(1), collation);
  if (call.name() == "starts-with") return boolean_result(text.starts_with(part));
  if (call.name() == "ends-with") return boolean_result(text.ends_with(part));
  const auto at = text.find(part);
  if (call.name() == "contains") return boolean_result(at != std::string::npos);
  if (at == std::string::npos) return string_result("");
  const std::string& original = collation == Collation::codepoint ? text : call.text(0);
  return string_result(call.name() == "substring-before" ? original.substr(0, at)
                                                         : original.substr(at + part.size()));
}

Sequence compare_texts(Call& call) {
  const Collation collation = call.collation(2);
  if (call.item(0) == nullptr || call.item(1) == nullptr) return {};
  const int order =
      std::clamp(collate(call.text(0), collation).compare(collate(call.text(1), collation)), -1, 1);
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
  const std::string form = call.has(1) ? ascii_upper(trim(call.required_text(1))) : "NFC";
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
  for (const Item& each : call.atoms(0)) {
    const std::int64_t code = convert_argument(each, Type::integer).get<Integer>().to_int64();
    if ((code < 0x20 && code != 0x9 && code != 0xA && code != 0xD) ||
        (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF)
      throw Error(fmt::format("{} is no character of XML", string_of(each)));
    append_utf8(text, static_cast<char32_t>(code));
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

Sequence contains_token(Call& call) {
  const Collation collation = call.collation(2);
  const std::string wanted = collate(std::string(trim(call.required_text(1))), collation);
  for (const Item& each : call.atoms(0)) {
    const std::string text = collate(convert_argument(each, Type::string).text(), collation);
    if (contains(split_whitespace(text), wanted)) return boolean_result(true);
  }
  return boolean_result(false);
}

Sequence collation_key(Call& call) {
  return singleton(
      binary_item({collate(call.required_text(0), call.collation(1))}, Type::base64_binary));
}

constexpr Trait no_number = Trait::never_gives_number;

constexpr auto string_table = std::to_array<Function>({
    {"string", 0, 1, to_string, no_number | Trait::defaults_to_focus},
    {"string-length", 0, 1,
     [](Call& call) { return integer_result(count_characters(call.text(0))); },
     Trait::defaults_to_string},
    {"normalize-space", 0, 1,
     [](Call& call) { return string_result(normalize_space(call.text(0))); },
     no_number | Trait::defaults_to_string},
    {"concat", 2, SIZE_MAX, concat, no_number},
    {"string-join", 1, 2,
     [](Call& call) {
       return string_result(join_values(call.arguments[0], call.required_text(1)));
     },
     no_number},
    {"substring", 2, 3, substring, no_number},
    {"translate", 3, 3, translate, no_number},
    {"contains", 2, 3, search_text, no_number},
    {"starts-with", 2, 3, search_text, no_number},
    {"ends-with", 2, 3, search_text, no_number},
    {"substring-before", 2, 3, search_text, no_number},
    {"substring-after", 2, 3, search_text, no_number},
    {"contains-token", 2, 3, contains_token, no_number},
    {"compare", 2, 3, compare_texts},
    {"codepoint-equal", 2, 2, compare_texts, no_number},
    {"collation-key", 1, 2, collation_key},
    {"upper-case", 1, 1, change_case, no_number},
    {"lower-case", 1, 1, change_case, no_number},
    {"normalize-unicode", 1, 2, normalize_unicode, no_number},
    {"codepoints-to-string", 1, 1, from_codepoints},
    {"string-to-codepoints", 1, 1, to_codepoints},
    {"encode-for-uri", 1, 1,
     [](Call& call) { return string_result(percent_encode(call.text(0))); }},
    {"iri-to-uri", 1, 1, escape_uri},
    {"escape-html-uri", 1, 1, escape_uri},
    {"default-collation", 0, 0,
     [](Call& /*call*/) { return string_result(std::string(codepoint_collation)); }},
});

}  // namespace

std::span<const Function> string_functions() { return string_table; }

}  // namespace oddsmith::xpath
