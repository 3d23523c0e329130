#include "legacy/dtd_import/unexpanded.hpp"

#include "core/limits/limits.hpp"

namespace oddsmith::dtd_import {

using dtd::Token;
using dtd::Tokens;

Tokens declaration_at(SourceLocation at) {
  const std::string_view rest =
      at.text == nullptr ? "" : std::string_view(at.text->bytes).substr(at.offset);
  if (!rest.starts_with("<!")) return {};
  const std::string_view whole = dtd::first_item(rest).text;
  Tokens tokens = dtd::tokenize(whole.substr(2, whole.size() - 3));
  if (!tokens.empty()) tokens.erase(tokens.begin());
  return tokens;
}

UnexpandedEntities::UnexpandedEntities(const dtd::Dtd& dtd) {
  for (const dtd::Entity& entity : dtd.entities) {
    if (entity.is_parameter && entity.is_effective && entity.text)
      by_name_.emplace(entity.name, &entity);
  }
}

const dtd::Entity* UnexpandedEntities::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

Tokens UnexpandedEntities::tokens_of(const dtd::Entity& entity) {
  const Tokens declaration = declaration_at(entity.at);
  const auto literal = std::find_if(declaration.begin(), declaration.end(),
                                    [](auto& each) { return each.kind == Token::Kind::literal; });
  const bool is_plain =
      literal != declaration.end() && literal->text.find("&#") == std::string::npos;
  return dtd::tokenize(is_plain ? literal->inner() : entity.text.value_or(""));
}

Tokens UnexpandedEntities::expand_except(const Tokens& tokens, const Keeps& keeps) const {
  Tokens result;
  expand_into(tokens, keeps, 0, result);
  return result;
}

void UnexpandedEntities::expand_into(const Tokens& tokens, const Keeps& keeps, std::size_t depth,
                                     Tokens& out) const {
  for (auto token = tokens.begin(); token != tokens.end(); ++token) {
    const dtd::Entity* entity =
        token->kind == Token::Kind::reference ? find(token->inner()) : nullptr;
    const bool is_within_limits = depth < limits::include_depth && out.size() < limits::model_size;
    if (entity != nullptr && is_within_limits &&
        !keeps(*entity, token + 1 == tokens.end() ? Token{} : token[1])) {
      expand_into(tokens_of(*entity), keeps, depth + 1, out);
    } else if (token->kind == Token::Kind::word && !out.empty() &&
               out.back().kind == Token::Kind::word) {
      // This joins the two parts of a name such as %prefix;name.
      out.back().text += token->text;
    } else {
      out.push_back(*token);
    }
  }
}

Token TokenCursor::take() {
  index_ = skip_blank(tokens_, index_);
  return at(index_++);
}

bool TokenCursor::take(char mark) {
  const bool is_there = peek().is(mark);
  if (is_there) take();
  return is_there;
}

bool TokenCursor::take_suffix(char mark) { return at(index_).is(mark) && take(mark); }

std::string TokenCursor::comment() const {
  for (std::size_t i = index_; i < skip_blank(tokens_, index_); ++i) {
    if (tokens_[i].kind == Token::Kind::comment) return normalize_space(tokens_[i].inner());
  }
  return {};
}

}  // namespace oddsmith::dtd_import
