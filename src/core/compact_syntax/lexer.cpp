#include "core/compact_syntax/lexer.hpp"

#include <fmt/core.h>

#include <charconv>

#include "core/xml/node.hpp"

namespace oddsmith::compact_syntax {
namespace {

/// These stand for what is no character. A line end that is written as an escape is a character.
constexpr char32_t line_end = 0x110000;
constexpr char32_t text_end = 0x110001;

struct Character {
  char32_t code;
  std::uint32_t offset;
};

/// Takes an escape such as \x{A0} from the start of the text, if there is one.
std::optional<char32_t> take_escape(std::string_view& rest, SourceLocation at) {
  if (!rest.starts_with("\\x")) return std::nullopt;
  const std::size_t brace = rest.find_first_not_of('x', 1);
  if (brace == std::string_view::npos || rest[brace] != '{') return std::nullopt;
  const char* end = rest.data() + rest.size();
  std::uint32_t code = 0;
  const auto [next, error] = std::from_chars(rest.data() + brace + 1, end, code, 16);
  if (error != std::errc() || next == end || *next != '}')
    throw DiagnosticError(at, Code::bad_grammar, "this escape is faulty",
                          R"(write it as in \x{A0})");
  rest = {next + 1, end};
  return code;
}

std::vector<Character> characters_of(const SourceText& text) {
  std::vector<Character> characters;
  characters.reserve(text.bytes.size() + 1);
  for (std::string_view rest = text.bytes; !rest.empty();) {
    const SourceLocation at{&text, static_cast<std::uint32_t>(text.bytes.size() - rest.size())};
    if (rest.front() == '\r' || rest.front() == '\n') {
      rest.remove_prefix(rest.starts_with("\r\n") ? 2 : 1);
      characters.push_back({line_end, at.offset});
      continue;
    }
    const std::optional<char32_t> escaped = take_escape(rest, at);
    const char32_t code = escaped ? *escaped : pop_code_point(rest);
    if (!xml::is_character(code))
      throw DiagnosticError(
          at, Code::bad_grammar,
          fmt::format("XML has no character U+{:04X}", static_cast<std::uint32_t>(code)));
    characters.push_back({code, at.offset});
  }
  characters.push_back({text_end, static_cast<std::uint32_t>(text.bytes.size())});
  return characters;
}

bool may_start_name(char32_t code) {
  return code < 0x80 ? is_letter(static_cast<char>(code)) || code == '_' : code < line_end;
}

bool may_be_in_name(char32_t code) {
  return may_start_name(code) || code == '-' || code == '.' || (code >= '0' && code <= '9');
}

class Lexer {
 public:
  explicit Lexer(const SourceText& text) : text_(text), characters_(characters_of(text)) {}

  Token next() {
    skip_space_and_comments();
    const std::uint32_t start = here().offset;
    Token token = read_token();
    token.at = {&text_, start, here().offset - start};
    return token;
  }

 private:
  char32_t peek(std::size_t ahead = 0) const {
    return characters_[std::min(position_ + ahead, characters_.size() - 1)].code;
  }
  SourceLocation here() const { return {&text_, characters_[position_].offset}; }

  bool accept(std::string_view spelling) {
    for (std::size_t i = 0; i < spelling.size(); ++i) {
      if (peek(i) != static_cast<char32_t>(spelling[i])) return false;
    }
    position_ += spelling.size();
    return true;
  }

  template <class Predicate>
  std::string take_while(const Predicate& is_wanted) {
    std::string taken;
    for (; is_wanted(peek()); ++position_) append_utf8(taken, peek());
    return taken;
  }

  std::string take_rest_of_line() {
    return take_while([](char32_t code) { return code < line_end; });
  }

  void skip_space_and_comments() {
    while (true) {
      if (peek() == '#' && peek(1) != '#') {
        take_rest_of_line();
      } else if (peek() == line_end || peek() <= ' ') {
        ++position_;
      } else {
        return;
      }
    }
  }

  Token read_token() {
    if (peek() == text_end) return {};
    if (peek() == '#') return read_documentation();
    if (peek() == '"' || peek() == '\'') return read_literal();
    if (accept("\\")) return {Token::Kind::identifier, read_ncname()};
    if (may_start_name(peek())) return read_name();
    for (const std::string_view mark : {"|=", "&=", ">>", "=", "{", "}", "(", ")", "[", "]", ",",
                                        "|", "&", "?", "*", "+", "-", "~"}) {
      if (accept(mark)) return {Token::Kind::punctuation, std::string(mark)};
    }
    throw DiagnosticError(
        here(), Code::bad_grammar,
        fmt::format("'{}' has no meaning in the compact syntax", static_cast<char>(peek())),
        "text stands between quotes, and a comment after '#'");
  }

  Token read_documentation() {
    take_while([](char32_t code) { return code == '#'; });
    accept(" ");
    return {Token::Kind::documentation, take_rest_of_line()};
  }

  Token read_literal() {
    const SourceLocation start = here();
    const bool is_long = peek(1) == peek() && peek(2) == peek();
    const std::string quotes(is_long ? 3 : 1, static_cast<char>(peek()));
    Token token{Token::Kind::literal};
    for (accept(quotes); !accept(quotes); ++position_) {
      if (peek() == text_end || (peek() == line_end && !is_long))
        throw DiagnosticError(
            start, Code::bad_grammar, "this literal is not closed",
            is_long ? "" : "only a literal in three quotes can have several lines");
      append_utf8(token.text, peek() == line_end ? U'\n' : peek());
    }
    return token;
  }

  std::string read_ncname() {
    const SourceLocation start = here();
    std::string name = take_while(may_be_in_name);
    if (xml::is_ncname(name)) return name;
    throw DiagnosticError(
        start, Code::bad_grammar,
        name.empty() ? "a name must stand here" : fmt::format("'{}' is not a name", name),
        "look for curly quotes, and for characters that cannot be seen");
  }

  Token read_name() {
    std::string name = read_ncname();
    if (accept(":*")) return {Token::Kind::namespace_wildcard, "*", std::move(name)};
    if (accept(":")) return {Token::Kind::prefixed_name, read_ncname(), std::move(name)};
    const Token::Kind kind = is_keyword(name) ? Token::Kind::keyword : Token::Kind::identifier;
    return {kind, std::move(name)};
  }

  const SourceText& text_;
  std::vector<Character> characters_;
  std::size_t position_ = 0;
};

}  // namespace

bool is_keyword(std::string_view word) {
  return is_one_of(
      "attribute default datatypes div element empty external grammar include inherit list mixed "
      "namespace notAllowed parent start string text token",
      word);
}

std::vector<Token> tokenize(const SourceText& text) {
  Lexer lexer(text);
  std::vector<Token> tokens;
  do {
    tokens.push_back(lexer.next());
  } while (tokens.back().kind != Token::Kind::end);
  return tokens;
}

}  // namespace oddsmith::compact_syntax
