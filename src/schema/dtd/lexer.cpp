#include "schema/dtd/lexer.hpp"

#include "core/base/text.hpp"

namespace oddsmith::dtd {
namespace {

constexpr std::string_view spaces = " \t\r\n";
constexpr std::string_view ends_of_word = " \t\r\n'\"()|,&*+?%[]<>;";

std::size_t find_end(std::string_view text, std::string_view closing, std::size_t from) {
  const auto at = text.find(closing, from);
  return at == std::string_view::npos ? text.size() : at + closing.size();
}

std::pair<Token::Kind, std::size_t> first_token(std::string_view text) {
  const auto word_end = [&](std::size_t from) {
    return std::min(text.find_first_of(ends_of_word, from), text.size());
  };
  if (is_space(text.front()))
    return {Token::Kind::space, std::min(text.find_first_not_of(spaces), text.size())};
  if (text.starts_with("--")) return {Token::Kind::comment, find_end(text, "--", 2)};
  if (text.front() == '"' || text.front() == '\'')
    return {Token::Kind::literal, find_end(text, text.substr(0, 1), 1)};
  if (text.front() == '%' && word_end(1) > 1)
    return {Token::Kind::reference,
            word_end(1) + (text.substr(word_end(1)).starts_with(';') ? 1 : 0)};
  return word_end(0) > 0 ? std::pair(Token::Kind::word, word_end(0))
                         : std::pair(Token::Kind::mark, std::size_t{1});
}

/// Returns the offset just after the first of these marks that is not in a literal or a comment.
std::size_t after_mark(std::string_view text, std::size_t from, std::string_view marks) {
  while (from < text.size() && !contains(marks, text[from]))
    from += first_token(text.substr(from)).second;
  return std::min(from + 1, text.size());
}

}  // namespace

MarkupDeclaration first_item(std::string_view text) {
  const auto item = [&](MarkupDeclaration::Kind kind, std::size_t length) {
    return MarkupDeclaration{kind, text.substr(0, length)};
  };
  if (text.starts_with("<!["))
    return item(MarkupDeclaration::Kind::section_start, after_mark(text, 3, "["));
  if (text.starts_with("]]>")) return item(MarkupDeclaration::Kind::section_end, 3);
  if (text.starts_with("<!--") || text.starts_with("<!>"))
    return item(MarkupDeclaration::Kind::comment, after_mark(text, 2, ">"));
  if (text.starts_with("<!"))
    return item(MarkupDeclaration::Kind::declaration, after_mark(text, 2, ">"));
  if (text.starts_with("<?"))
    return item(MarkupDeclaration::Kind::instruction, find_end(text, ">", 2));
  if (text.front() == '%')
    return item(MarkupDeclaration::Kind::reference, first_token(text).second);
  return item(MarkupDeclaration::Kind::space, text.find_first_of("<%]", 1));
}

std::string Token::inner() const {
  if (kind == Kind::reference) return text.substr(1, text.size() - (text.ends_with(';') ? 2 : 1));
  std::size_t margin = 0;
  if (kind == Kind::comment) margin = 2;
  if (kind == Kind::literal) margin = 1;
  return text.substr(margin, text.size() - std::min(2 * margin, text.size()));
}

Tokens tokenize(std::string_view text) {
  Tokens tokens;
  while (!text.empty()) {
    const auto [kind, length] = first_token(text);
    tokens.push_back({kind, std::string(text.substr(0, length))});
    text.remove_prefix(length);
  }
  return tokens;
}

std::string text_of(const Tokens& tokens, std::size_t from, std::size_t end) {
  std::string text;
  for (std::size_t i = from; i < std::min(end, tokens.size()); ++i) text += tokens[i].text;
  return text;
}

std::size_t skip_blank(const Tokens& tokens, std::size_t from) {
  while (from < tokens.size() && tokens[from].is_blank()) ++from;
  return std::min(from, tokens.size());
}

std::size_t skip_token_or_group(const Tokens& tokens, std::size_t start) {
  for (int depth = 0; start < tokens.size();) {
    if (tokens[start].is('(')) ++depth;
    if (tokens[start].is(')')) --depth;
    ++start;
    if (depth <= 0) break;
  }
  return start;
}

std::vector<MarkupDeclaration> items_in(std::string_view text) {
  std::vector<MarkupDeclaration> items;
  for (int depth = 0; !text.empty() && (depth > 0 || text.front() != ']');
       text.remove_prefix(items.back().text.size())) {
    const MarkupDeclaration::Kind kind = items.emplace_back(first_item(text)).kind;
    if (kind == MarkupDeclaration::Kind::section_start) ++depth;
    if (kind == MarkupDeclaration::Kind::section_end) --depth;
  }
  return items;
}

bool has_name(std::string_view text, std::string_view name, Token::Kind kind) {
  const auto is_it = [&](const Token& token) {
    return token.kind == kind && token.inner() == name;
  };
  const auto holds_it = [&](const Token& token) {
    if (token.kind != Token::Kind::literal) return is_it(token);
    const Tokens inner = tokenize(token.inner());
    return std::any_of(inner.begin(), inner.end(), is_it);
  };
  for (const MarkupDeclaration& item : items_in(text)) {
    const Tokens tokens =
        item.kind == MarkupDeclaration::Kind::declaration ? tokenize(item.text) : Tokens();
    if (std::any_of(tokens.begin(), tokens.end(), holds_it)) return true;
  }
  return false;
}

std::string_view internal_subset(std::string_view text) {
  const std::size_t start = after_mark(text, 2, "[>");
  if (text[start - 1] != '[') return text.substr(start, 0);
  std::size_t length = 0;
  for (const MarkupDeclaration& item : items_in(text.substr(start))) length += item.text.size();
  return text.substr(start, length);
}

}  // namespace oddsmith::dtd
