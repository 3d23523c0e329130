#pragma once

#include <functional>
#include <unordered_map>

#include "schema/dtd/dtd.hpp"
#include "schema/dtd/lexer.hpp"

/// This header reads declarations as their author wrote them, before the parser expanded their
/// parameter entities.
namespace oddsmith::dtd_import {

/// Returns the tokens after the keyword. There are none if no declaration stands there, as when an
/// entity holds it.
dtd::Tokens declaration_at(SourceLocation at);

/// This holds the parameter entities of a DTD as their author wrote them.
class UnexpandedEntities {
 public:
  explicit UnexpandedEntities(const dtd::Dtd& dtd);

  /// Returns the declaration that binds, or null if there is none or it is external.
  const dtd::Entity* find(const std::string& name) const;

  /// Returns the text of an entity with the references that the parser has replaced.
  static dtd::Tokens tokens_of(const dtd::Entity& entity);

  /// Says whether a reference stays, from its entity and the token after it.
  using Keeps = std::function<bool(const dtd::Entity&, const dtd::Token& next)>;

  /// Puts the text of each entity in the place of its reference, except for those that stay.
  dtd::Tokens expand_except(const dtd::Tokens& tokens, const Keeps& keeps) const;

 private:
  void expand_into(const dtd::Tokens& tokens, const Keeps& keeps, std::size_t depth,
                   dtd::Tokens& out) const;

  std::unordered_map<std::string, const dtd::Entity*> by_name_;
};

/// Reads tokens one by one, past space and comments.
class TokenCursor {
 public:
  explicit TokenCursor(dtd::Tokens tokens) : tokens_(std::move(tokens)) {}

  bool is_done() const { return skip_blank(tokens_, index_) == tokens_.size(); }
  /// Returns a blank token at the end.
  const dtd::Token& peek() const { return at(skip_blank(tokens_, index_)); }
  dtd::Token take();
  bool take(char mark);
  /// Takes a mark that must follow with no space between.
  bool take_suffix(char mark);
  void skip_part() { index_ = skip_token_or_group(tokens_, skip_blank(tokens_, index_)); }
  /// Returns the text of the comment that comes next, if one does.
  std::string comment() const;

 private:
  const dtd::Token& at(std::size_t index) const {
    return index < tokens_.size() ? tokens_[index] : end_;
  }

  dtd::Tokens tokens_;
  std::size_t index_ = 0;
  dtd::Token end_{dtd::Token::Kind::space};
};

}  // namespace oddsmith::dtd_import
