#include "schema/xpath/regex.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "schema/datatypes/regex_syntax.hpp"
#include "schema/xpath/error.hpp"

namespace oddsmith::xpath {
namespace {

[[noreturn]] void throw_bad_regex(std::string_view expression, std::string_view error) {
  throw Error(fmt::format("the regular expression '{}' is faulty: {}", expression, error));
}

/// Takes one byte, or one whole escape.
std::string_view take_class_token(std::string_view& rest) {
  std::size_t size = 1;
  if (rest.starts_with("\\p") || rest.starts_with("\\P")) {
    const auto close = rest.find('}');
    if (close != std::string_view::npos) size = close + 1;
  } else if (rest.starts_with('\\')) {
    size = 2;
  }
  const std::string_view token = rest.substr(0, size);
  rest.remove_prefix(token.size());
  return token;
}

/// Takes a class or an escape, and writes it as XML Schema 1.0 wants it. That has no \$, and no
/// bare
/// '-' outside a range.
std::string take_class(std::string_view& rest) {
  std::string text;
  bool can_start_range = false;
  for (int depth = 0; !rest.empty() && (depth > 0 || text.empty());) {
    const std::string_view token = take_class_token(rest);
    const bool is_range = token == "-" && can_start_range && !rest.starts_with(']');
    can_start_range = token != "[" && !(token == "^" && text.ends_with('[')) &&
                      !(text.ends_with('-') && !text.ends_with("\\-")) &&
                      !(token.size() > 1 && contains(std::string_view("pPsSiIcCdDwW"), token[1]));
    if (token == "[") ++depth;
    if (token == "]") --depth;
    if (token == "\\$") {
      text += '$';
    } else if (token == "-" && !is_range && !rest.starts_with('[')) {
      text += "\\-";
    } else {
      text += token;
    }
  }
  return text;
}

/// Classes and escapes are those of XML Schema. The rest means in PCRE2 what it means here.
std::string translate_regex(std::string_view expression, std::string_view flags) {
  std::string pcre;
  for (std::string_view rest = expression; !rest.empty();) {
    const char next = rest.front();
    const bool is_back_reference =
        next == '\\' && rest.size() > 1 && rest[1] > '0' && rest[1] <= '9';
    if (rest.starts_with("(*") || (rest.starts_with("(?") && !rest.starts_with("(?:")))
      throw_bad_regex(expression, "XPath has no such groups");
    if ((next == '[' || next == '\\') && !is_back_reference) {
      const std::string token = take_class(rest);
      if (const auto error = datatypes::regex_error(token)) throw_bad_regex(expression, *error);
      pcre += datatypes::to_pcre(token);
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

datatypes::Pcre compile_regex(std::string_view expression, std::string_view flags) try {
  if (flags.find_first_not_of("smixq") != std::string_view::npos)
    throw Error(fmt::format("'{}' are not flags of a regular expression", flags));
  const bool caseless = contains(flags, 'i');
  if (contains(flags, 'q'))
    return datatypes::Pcre(expression, {.caseless = caseless, .literal = true});
  return datatypes::Pcre(translate_regex(expression, flags), {.caseless = caseless,
                                                              .dollar_end_only = true,
                                                              .dot_all = true,
                                                              .match_unset_back_reference = true,
                                                              .multiline = contains(flags, 'm')});
} catch (const datatypes::PcreError& error) {
  throw_bad_regex(expression, error.what());
}

/// Takes the digits after a '$', as many of them as still name a group, but at least one.
std::size_t take_group_number(std::string_view& form, std::size_t group_count) {
  std::size_t group = 0;
  for (bool is_first = true; !form.empty() && is_digit(form.front()); is_first = false) {
    const std::size_t longer = group * 10 + static_cast<std::size_t>(form.front() - '0');
    if (!is_first && longer >= group_count) break;
    group = longer;
    form.remove_prefix(1);
  }
  return group;
}

}  // namespace

std::string expand_replacement(std::string_view form, const StringViews& groups) {
  std::string text;
  while (!form.empty()) {
    const char next = form.front();
    form.remove_prefix(1);
    if (next == '$' && !form.empty() && is_digit(form.front())) {
      const std::size_t group = take_group_number(form, groups.size());
      if (group < groups.size()) text += groups[group];
    } else if (next == '\\' && (form.starts_with('\\') || form.starts_with('$'))) {
      text += form.front();
      form.remove_prefix(1);
    } else if (next == '$' || next == '\\') {
      throw Error(R"(in a replacement, write \\ and \$ for these characters)");
    } else {
      text += next;
    }
  }
  return text;
}

Regex::Regex(std::string_view expression, std::string_view flags)
    : pcre_(compile_regex(expression, flags)) {}

std::vector<std::string_view> Regex::search(std::string_view text, std::size_t from) const try {
  return pcre_.search(text, from);
} catch (const datatypes::PcreError& error) {
  throw Error(error.what());
}

}  // namespace oddsmith::xpath
