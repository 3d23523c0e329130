#include "schema/xpath/regex.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>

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

/// XML Schema 1.0 has only the blocks of Unicode 3.1, but XPath has those of today, such as
/// \p{IsGreekandCoptic}. This returns one of these as ranges, and nothing for any other token.
std::optional<std::string> ranges_of_later_block(std::string_view token) {
  constexpr std::size_t start_of_name = 5;
  constexpr char32_t block_unit = 16;
  if (token.size() <= start_of_name || token.substr(2, 3) != "{Is" ||
      !datatypes::regex_error(token))
    return std::nullopt;
  const std::string name(token.substr(start_of_name, token.size() - start_of_name - 1));
  const int block = u_getPropertyValueEnum(UCHAR_BLOCK, name.c_str());
  std::u32string units;
  for (char32_t each = 0; each <= UCHAR_MAX_VALUE; each += block_unit) {
    if (ublock_getCode(static_cast<UChar32>(each)) == block) units += each;
  }
  if (block <= 0 || units.empty() || units.front() == 0 || U_IS_SURROGATE(units.front()))
    return std::nullopt;
  const char32_t last = units.back() + block_unit - 1;
  if (token[1] == 'p') return encode_utf8(std::u32string{units.front(), '-', last});
  std::u32string others{'\t', '-',
                        U_IS_SURROGATE(units.front() - 1) ? U'\uD7FF' : units.front() - 1};
  if (last < UCHAR_MAX_VALUE)
    others += {U_IS_SURROGATE(last + 1) ? U'\uE000' : last + 1, '-', UCHAR_MAX_VALUE};
  return encode_utf8(others);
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
    if (const auto ranges = ranges_of_later_block(token)) {
      text += depth > 0 ? *ranges : '[' + *ranges + ']';
    } else if (token == "\\$") {
      text += '$';
    } else if (token == "-" && !is_range && !rest.starts_with('[')) {
      text += "\\-";
    } else {
      text += token;
    }
  }
  return text;
}

/// The flag x removes white space before anything else is read, but not from classes.
std::string without_spaces(std::string_view expression) {
  std::string result;
  int depth = 0;
  bool is_escaped = false;
  for (const char each : expression) {
    if (depth == 0 && is_space(each)) continue;
    result += each;
    if (!is_escaped && each == '[') ++depth;
    if (!is_escaped && each == ']' && depth > 0) --depth;
    is_escaped = !is_escaped && each == '\\';
  }
  return result;
}

/// Takes digits, as many of them as still name a group, but at least one. Group 0 counts too.
std::size_t take_group_number(std::string_view& rest, std::size_t group_count) {
  std::size_t group = 0;
  for (bool is_first = true; !rest.empty() && is_digit(rest.front()); is_first = false) {
    const std::size_t longer = group * 10 + static_cast<std::size_t>(rest.front() - '0');
    if (!is_first && longer >= group_count) break;
    group = longer;
    rest.remove_prefix(1);
  }
  return group;
}

/// Refuses what only PCRE2 would accept. Classes and escapes are those of XML Schema.
class RegexTranslator {
 public:
  /// It adds to `parents` the group that each group lies in.
  RegexTranslator(std::string_view expression, bool dot_matches_all,
                  std::vector<std::size_t>& parents)
      : expression_(expression),
        rest_(expression),
        dot_matches_all_(dot_matches_all),
        parents_(parents) {}

  std::string translate() && {
    while (!rest_.empty()) {
      if (contains(std::string_view("?*+{"), rest_.front())) {
        add_quantifier();
      } else {
        add_atom();
      }
    }
    return std::move(pcre_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { throw_bad_regex(expression_, cause); }

  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void add_quantifier() {
    if (!can_repeat_) fail(fmt::format("'{}' has nothing to repeat", rest_.front()));
    const std::string quantifier(
        take(rest_.starts_with('{') ? std::max<std::size_t>(rest_.find('}') + 1, 1) : 1));
    if (const auto error = datatypes::regex_error('a' + quantifier)) fail(*error);
    pcre_ += quantifier;
    if (rest_.starts_with('?')) pcre_ += take(1);
    can_repeat_ = false;
  }

  void add_atom() {
    const char next = rest_.front();
    can_repeat_ = next != '(' && next != '|';
    if (next == '\\' && rest_.size() > 1 && rest_[1] > '0' && rest_[1] <= '9') {
      add_back_reference();
    } else if (contains(std::string_view("[]}\\"), next)) {
      const std::string token = take_class(rest_);
      if (const auto error = datatypes::regex_error(token)) fail(*error);
      pcre_ += datatypes::to_pcre(token);
    } else if (next == '(') {
      open_group();
    } else if (next == '^' || next == '$') {
      pcre_ += fmt::format("(?:{})", take(1));
    } else {
      if (next == ')' && !open_groups_.empty()) open_groups_.pop_back();
      take(1);
      pcre_ += next == '.' && !dot_matches_all_ ? R"([^\n\r])" : std::string(1, next);
    }
  }

  void open_group() {
    const bool captures = !rest_.starts_with("(?:");
    if (captures && rest_.starts_with("(?")) fail("XPath has no such groups");
    const auto innermost = std::max_element(open_groups_.begin(), open_groups_.end());
    if (captures) parents_.push_back(open_groups_.empty() ? 0 : *innermost);
    open_groups_.push_back(captures ? parents_.size() - 1 : 0);
    pcre_ += take(captures ? 1 : 3);
  }

  void add_back_reference() {
    take(1);
    const std::size_t group = take_group_number(rest_, parents_.size());
    if (group >= parents_.size() || contains(open_groups_, group))
      fail(fmt::format("group {} is not closed before \\{}", group, group));
    pcre_ += fmt::format("\\g{{{}}}", group);
  }

  std::string_view expression_;
  std::string_view rest_;
  bool dot_matches_all_;
  std::vector<std::size_t>& parents_;
  std::string pcre_;
  bool can_repeat_ = false;
  std::vector<std::size_t> open_groups_;  ///< A group that captures nothing is a 0 here.
};

std::string translate_regex(std::string_view expression, std::string_view flags,
                            std::vector<std::size_t>& parents) {
  const std::string text =
      contains(flags, 'x') ? without_spaces(expression) : std::string(expression);
  return RegexTranslator(text, contains(flags, 's'), parents).translate();
}

datatypes::Pcre compile_regex(std::string_view expression, std::string_view flags,
                              std::vector<std::size_t>& parents) try {
  if (flags.find_first_not_of("smixq") != std::string_view::npos)
    throw Error(fmt::format("'{}' are not flags of a regular expression", flags));
  const bool caseless = contains(flags, 'i');
  if (contains(flags, 'q'))
    return datatypes::Pcre(expression, {.caseless = caseless, .literal = true});
  return datatypes::Pcre(translate_regex(expression, flags, parents),
                         {.caseless = caseless,
                          .dollar_end_only = true,
                          .dot_all = true,
                          .match_unset_back_reference = true,
                          .multiline = contains(flags, 'm')});
} catch (const datatypes::PcreError& error) {
  throw_bad_regex(expression, error.what());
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
    : pcre_(compile_regex(expression, flags, parents_)) {}

std::vector<std::string_view> Regex::search(std::string_view text, std::size_t from) const try {
  return pcre_.search(text, from);
} catch (const datatypes::PcreError& error) {
  throw Error(error.what());
}

}  // namespace oddsmith::xpath
