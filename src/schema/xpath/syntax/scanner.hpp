#pragma once

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "schema/xpath/values/casts.hpp"
#include "schema/xpath/values/item.hpp"

/// This header splits the text of an expression into the tokens of appendix A.2 of XPath 3.1.
namespace oddsmith::xpath {

/// What a word of XPath is depends on where it stands, so the parser asks for what it expects.
/// Space and comments are skipped after each token.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) { skip(0); }

  bool is_done() const { return rest_.empty(); }
  bool peek_is(std::string_view token) const { return rest_.starts_with(token); }
  bool peek_is_number() const {
    return !rest_.empty() && is_digit(rest_[rest_.size() > 1 && peek_is(".") ? 1 : 0]);
  }

  bool peek_is_string() const { return peek_is("'") || peek_is("\""); }

  /// Takes the token if it comes next. A word must match as a whole.
  bool accept(std::string_view token) {
    const bool is_there =
        is_letter(token.front()) ? rest_.substr(0, name_end(0)) == token : peek_is(token);
    if (is_there) skip(token.size());
    return is_there;
  }

  /// Takes a word and the token after it, if both come next.
  bool accept_before(std::string_view word, std::string_view token) {
    return name() == word && peek_after_name_is(token) && accept(word) && accept(token);
  }

  void expect(std::string_view token) {
    if (!accept(token)) fail(fmt::format("'{}'", token));
  }

  /// Returns the next name without taking it, or an empty one if no name comes next. It includes
  /// the prefix or the Q{namespace}, and either part may be a *.
  std::string_view name() const {
    const auto part_end = [&](std::size_t from) {
      return rest_.substr(from, 1) == "*" ? from + 1 : name_end(from);
    };
    if (peek_is("Q{")) {
      const auto brace = rest_.find_first_of("{}", 2);
      const bool is_whole =
          brace != std::string_view::npos && rest_[brace] == '}' && part_end(brace + 1) > brace + 1;
      return rest_.substr(0, is_whole ? part_end(brace + 1) : 0);
    }
    const std::size_t end = part_end(0);
    const bool has_prefix = end > 0 && rest_.substr(end, 1) == ":" && part_end(end + 1) > end + 1;
    return rest_.substr(0, has_prefix && !peek_is("*:*") ? part_end(end + 1) : end);
  }

  /// Tells whether this token follows the next name.
  bool peek_after_name_is(std::string_view token) const {
    return !name().empty() && Scanner(rest_.substr(name().size())).peek_is(token);
  }

  std::string_view take_name() {
    const std::string_view found = name();
    if (found.empty()) fail("a name");
    skip(found.size());
    return found;
  }

  /// Takes a name that has no * in it.
  std::string_view take_qname() {
    if (name().starts_with('*') || name().ends_with('*')) fail("a name");
    return take_name();
  }

  /// Takes a name up to its colon.
  std::string_view take_ncname() {
    const std::string_view found = rest_.substr(0, name_end(0));
    if (found.empty()) fail("a name");
    skip(found.size());
    return found;
  }

  std::string take_string() {
    const char quote = rest_.front();
    std::string text;
    for (std::size_t start = 1;;) {
      const auto end = rest_.find(quote, start);
      if (end == std::string_view::npos) throw Error("a string is not closed", Error::Kind::syntax);
      text += rest_.substr(start, end - start);
      if (end + 1 == rest_.size() || rest_[end + 1] != quote) {
        skip(end + 1);
        return text;
      }
      text += quote;
      start = end + 2;
    }
  }

  /// Only XPath 1.0 lets a word follow a number with no space, as in "4div 2".
  Item take_number(bool xpath1_compat) {
    std::size_t end = std::min(rest_.find_first_not_of("0123456789."), rest_.size());
    const bool is_real = end < rest_.size() && (rest_[end] == 'e' || rest_[end] == 'E');
    if (is_real) {
      const std::size_t digits = end + (is_one_of("+ -", rest_.substr(end + 1, 1)) ? 2 : 1);
      end = std::min(rest_.find_first_not_of("0123456789", digits), rest_.size());
    }
    const std::string text(rest_.substr(0, end));
    const bool is_followed = name_end(end) > end && !xpath1_compat;
    if (is_followed || !datatypes::find_type("double")->parse(text)) fail("a number");
    skip(end);
    if (is_real) return cast(text_item(text), Type::xs_double);
    return cast(text_item(text), contains(text, '.') ? Type::decimal : Type::integer);
  }

  [[noreturn]] void fail(std::string_view wanted) const {
    std::string_view after = rest_;
    for (int count = 0; count < 20 && !after.empty(); ++count) pop_code_point(after);
    const std::string found = normalize_space(rest_.substr(0, rest_.size() - after.size()));
    throw Error(fmt::format("expected {} {}", wanted,
                            is_done() ? "at the end" : fmt::format("before '{}'", found)),
                Error::Kind::syntax);
  }

 private:
  std::size_t name_end(std::size_t from) const {
    const auto starts = [](char c) {
      return is_letter(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
    };
    std::size_t end = from;
    while (end < rest_.size() &&
           (starts(rest_[end]) ||
            (end > from && (is_digit(rest_[end]) || rest_[end] == '-' || rest_[end] == '.'))))
      ++end;
    return end;
  }

  void skip(std::size_t count) {
    rest_.remove_prefix(count);
    while (true) {
      while (!rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(1);
      if (!peek_is("(:")) return;
      skip_comment();
    }
  }

  /// Comments may lie inside one another.
  void skip_comment() {
    int depth = 0;
    do {
      if (rest_.empty()) throw Error("a comment is not closed", Error::Kind::syntax);
      if (peek_is("(:")) {
        ++depth;
        rest_.remove_prefix(2);
      } else if (peek_is(":)")) {
        --depth;
        rest_.remove_prefix(2);
      } else {
        rest_.remove_prefix(1);
      }
    } while (depth > 0);
  }

  std::string_view rest_;
};

}  // namespace oddsmith::xpath
