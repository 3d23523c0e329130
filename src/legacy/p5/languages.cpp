#include "legacy/p5/languages.hpp"

#include <fmt/core.h>
#include <unicode/uloc.h>

namespace oddsmith::p5 {
namespace {

bool is_listed(const char* const* codes, std::string_view code) {
  for (; *codes != nullptr; ++codes) {
    if (code == *codes) return true;
  }
  return false;
}

/// BCP 47 wants the code of two letters where there is one.
std::string iso_language(const std::string& code) {
  if (code.size() < 2 || code.size() > 3) return {};
  for (const char* const* each = uloc_getISOLanguages(); *each != nullptr; ++each) {
    if (code == *each || code == uloc_getISO3Language(*each)) return *each;
  }
  return {};
}

/// A subtag has up to eight letters and digits.
std::vector<std::string> subtags_of(std::string_view id) {
  constexpr std::size_t longest = 8;
  std::vector<std::string> subtags(1);
  for (const char c : id) {
    const bool is_in_subtag = is_letter(c) || is_digit(c);
    if (!subtags.back().empty() && (!is_in_subtag || subtags.back().size() == longest))
      subtags.emplace_back();
    if (is_in_subtag) subtags.back() += c;
  }
  if (subtags.back().empty()) subtags.pop_back();
  return subtags;
}

/// What is no script and no country is for private use.
std::string with_subtags(std::string tag, std::span<const std::string> rest) {
  if (!rest.empty() && is_one_of("latn grek cyrl arab hebr deva hans hant", rest.front())) {
    tag += '-' + ascii_upper(rest.front().substr(0, 1)) + rest.front().substr(1);
    rest = rest.subspan(1);
  }
  const std::string country = rest.empty() ? "" : ascii_upper(rest.front());
  if (country == "UK" || is_listed(uloc_getISOCountries(), country)) {
    tag += '-' + (country == "UK" ? "GB" : country);
    rest = rest.subspan(1);
  }
  if (!rest.empty() && rest.front() == "x") rest = rest.subspan(1);
  return rest.empty() ? tag : fmt::format("{}-x-{}", tag, join(rest, "-"));
}

}  // namespace

Languages::Languages(const Node& document, const ConversionContext& context) : context_(context) {
  for_each_element(document, [&](const Node& element) {
    if (element.is("language"))
      declared_.try_emplace(ascii_lower(element.value_of("xml:id")),
                            Declared{normalize_space(element.string_value()), element.at});
  });
}

std::string Languages::from_table(std::string_view word) const {
  const Rule* rule = context_.mapping.find(ascii_lower(word), {Action::language});
  return rule == nullptr ? "" : rule->arguments.front();
}

std::string Languages::work_out(const std::string& id, SourceLocation at) const {
  const auto declared = declared_.find(id);
  if (declared != declared_.end()) at = declared->second.at;
  const std::string name = declared == declared_.end() ? "" : declared->second.name;
  const std::string by_name =
      from_table(join(split_whitespace(name.substr(0, name.find_first_of("(,"))), "_"));
  const auto guess = [&](std::string tag) {
    context_.ask(at, fmt::format("the language '{}'{} is taken for '{}'; if that is wrong, say "
                                 "'{} language TAG' in a --mapping",
                                 id, name.empty() ? "" : " (" + name + ')', tag, id));
    return tag;
  };
  const Rule* rule = context_.mapping.find(id, {Action::language});
  if (rule != nullptr && !context_.mapping.is_built_in(*rule)) return rule->arguments.front();
  const std::vector<std::string> subtags = subtags_of(id);
  if (subtags.empty()) return guess(by_name.empty() ? "und" : by_name);
  if (subtags.front() == "x" && subtags.size() > 1) return join(subtags, "-");
  std::string language = from_table(subtags.front());
  if (language.empty()) language = iso_language(subtags.front());
  if (language.empty()) return guess(by_name.empty() ? "x-" + join(subtags, "-") : by_name);
  // The name "Greek" does not say which, and so the code does.
  const bool is_greek = iequals(name, "Greek") && language == "el";
  if (!by_name.empty() && by_name != language && !is_greek) return guess(by_name);
  std::string tag = with_subtags(language, std::span(subtags).subspan(1));
  const bool is_private = tag.find("-x-") != std::string::npos && tag != id;
  const bool is_unconfirmed = by_name.empty() && !name.empty();
  return is_private || is_unconfirmed || id == "greek" ? guess(tag) : tag;
}

const std::string& Languages::tag_for(std::string_view id, SourceLocation at) {
  const auto [entry, is_new] = tags_.try_emplace(ascii_lower(trim(id)));
  if (is_new && !entry->first.empty()) entry->second = work_out(entry->first, at);
  if (entry->second != id)
    context_.count_edit(fmt::format("the language '{}' becomes '{}'", id, entry->second));
  return entry->second;
}

}  // namespace oddsmith::p5
