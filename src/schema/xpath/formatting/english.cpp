#include "schema/xpath/formatting/english.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "schema/xpath/error.hpp"

namespace oddsmith::xpath::english {
namespace {

std::string_view word_at(std::string_view words, std::int64_t index) {
  return split_whitespace(words).at(static_cast<std::size_t>(index));
}

std::string below_hundred(std::int64_t number) {
  constexpr std::string_view units =
      "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
      "fifteen sixteen seventeen eighteen nineteen";
  if (number < 20) return std::string(word_at(units, number));
  std::string tens(
      word_at("twenty thirty forty fifty sixty seventy eighty ninety", number / 10 - 2));
  return number % 10 == 0 ? tens : fmt::format("{}-{}", tens, word_at(units, number % 10));
}

}  // namespace

void require(std::string_view language) {
  const std::string tag = ascii_lower(language);
  if (is_language_tag(tag) && tag != "en" && !tag.starts_with("en-"))
    throw Error(fmt::format("words in the language '{}' are not supported", language));
}

std::string cardinal(std::int64_t number) {
  constexpr StringTable<std::int64_t, 6> scales{{{"quadrillion", 1'000'000'000'000'000},
                                                 {"trillion", 1'000'000'000'000},
                                                 {"billion", 1'000'000'000},
                                                 {"million", 1'000'000},
                                                 {"thousand", 1'000},
                                                 {"hundred", 100}}};
  for (const auto& [name, size] : scales) {
    if (number < size) continue;
    const std::int64_t rest = number % size;
    std::string text = fmt::format("{} {}", cardinal(number / size), name);
    return rest == 0 ? text : text + (rest < 100 ? " and " : " ") + cardinal(rest);
  }
  return below_hundred(number);
}

std::string ordinal(std::int64_t number) {
  constexpr StringTable<std::string_view, 8> irregular_endings{{{"one", "first"},
                                                                {"two", "second"},
                                                                {"three", "third"},
                                                                {"five", "fifth"},
                                                                {"eight", "eighth"},
                                                                {"nine", "ninth"},
                                                                {"twelve", "twelfth"},
                                                                {"ty", "tieth"}}};
  const std::string text = cardinal(number);
  for (const auto& [ending, replacement] : irregular_endings) {
    if (text.ends_with(ending))
      return text.substr(0, text.size() - ending.size()).append(replacement);
  }
  return text + "th";
}

std::string_view ordinal_suffix(std::int64_t number) {
  if (number % 100 / 10 == 1 || number % 10 > 3) return "th";
  return word_at("th st nd rd", number % 10);
}

std::string_view month_name(int month) {
  return word_at(
      "january february march april may june july august september october november december",
      month - 1);
}

std::string_view day_name(int day) {
  return word_at("monday tuesday wednesday thursday friday saturday sunday", day - 1);
}

std::string in_title_case(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool starts_word = i == 0 || text[i - 1] == ' ' || text[i - 1] == '-';
    if (starts_word && text.compare(i, 4, "and ") != 0)
      text.replace(i, 1, ascii_upper(text.substr(i, 1)));
  }
  return text;
}

}  // namespace oddsmith::xpath::english
