#include "core/compact_syntax/token_stream.hpp"

#include <fmt/core.h>

#include "core/limits/limits.hpp"

namespace oddsmith::compact_syntax {

const Token& TokenStream::take() {
  const Token& token = peek();
  ++position_;
  return token;
}

bool TokenStream::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  ++position_;
  return true;
}

void TokenStream::expect(std::string_view spelling) {
  if (!accept(spelling)) throw_expected(fmt::format("'{}'", spelling));
}

void TokenStream::close(const Token& opening) {
  constexpr std::string_view pairs = "{}()[]";
  const std::string_view closing = pairs.substr(pairs.find(opening.text) + 1, 1);
  if (accept(closing)) return;
  const bool starts_pattern = peek().is_name() || peek().kind == Token::Kind::literal;
  throw DiagnosticError(
      Message{Code::bad_grammar, peek().at,
              fmt::format("expected '{}', but found {}", closing, describe_next()),
              starts_pattern ? "between two patterns stands ',', '|' or '&'" : "", opening.at,
              fmt::format("the '{}' is here", opening.text)});
}

std::string TokenStream::take_literal() {
  std::string text;
  do {
    if (peek().kind != Token::Kind::literal) throw_expected("text in quotes");
    text += take().text;
  } while (accept("~"));
  return text;
}

std::string TokenStream::describe_next() const {
  const Token& token = peek();
  if (token.kind == Token::Kind::end) return "the end of the file";
  if (token.kind == Token::Kind::literal) return "text in quotes";
  if (token.kind == Token::Kind::documentation) return "documentation";
  return fmt::format("'{}{}{}'", token.prefix, token.prefix.empty() ? "" : ":", token.text);
}

void TokenStream::throw_expected(std::string_view expected, Hint hint) const {
  if (peek().kind == Token::Kind::documentation)
    hint = "'##' documents what follows it; a comment starts with one '#'";
  throw DiagnosticError(peek().at, Code::bad_grammar,
                        fmt::format("expected {}, but found {}", expected, describe_next()),
                        std::move(hint));
}

NestingGuard::NestingGuard(std::size_t& depth, SourceLocation at) : depth_(depth) {
  if (depth_ == limits::element_depth)
    throw DiagnosticError(
        at, Code::limit,
        fmt::format("brackets are nested more than {} deep", limits::element_depth));
  ++depth_;
}

}  // namespace oddsmith::compact_syntax
