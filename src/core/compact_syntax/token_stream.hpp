#pragma once

#include "core/compact_syntax/lexer.hpp"

/// This header hands the tokens of the compact syntax to a parser, and words its errors.
namespace oddsmith::compact_syntax {

/// A method that finds a token other than the one that it needs throws DiagnosticError.
class TokenStream {
 public:
  explicit TokenStream(const SourceText& text) : tokens_(tokenize(text)) {}

  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
  }
  const Token& take();
  /// Takes the next token if it is this keyword or punctuation.
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  /// Takes the bracket that closes `opening`.
  void close(const Token& opening);
  /// Takes a literal, with all that '~' joins to it.
  std::string take_literal();

  [[noreturn]] void throw_expected(std::string_view expected, Hint hint = {}) const;

 private:
  std::string describe_next() const;

  std::vector<Token> tokens_;
  std::size_t position_ = 0;
};

/// Counts one level of brackets while it lives. Throws DiagnosticError past the limit.
class NestingGuard {
 public:
  NestingGuard(std::size_t& depth, SourceLocation at);
  NestingGuard(const NestingGuard&) = delete;
  NestingGuard& operator=(const NestingGuard&) = delete;
  ~NestingGuard() { --depth_; }

 private:
  std::size_t& depth_;
};

}  // namespace oddsmith::compact_syntax
