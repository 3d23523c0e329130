#include "analysis/ide/tag_lexer.hpp"

#include "core/base/tags.hpp"

namespace oddsmith::ide {

std::size_t TagLexer::skip_space(std::size_t offset) const {
  while (is_space(at(offset))) ++offset;
  return offset;
}

std::size_t TagLexer::word_end(std::size_t offset) const {
  while (!is_space(at(offset)) && at(offset) != '<' && at(offset) != '>' &&
         (at(offset) != '/' || at(offset + 1) != '>'))
    ++offset;
  return offset;
}

bool TagLexer::is_finished_after(std::size_t offset) {
  if (next_bracket_ < offset)
    next_bracket_ = std::min(text_.find_first_of("<>", offset), text_.size());
  return at(next_bracket_) == '>';
}

AttributeSyntax TagLexer::read_attribute(std::size_t start) const {
  using Form = AttributeSyntax::Form;
  const Range name{start, qualified_name_end(text_, start)};
  if (name.empty() || start == end_) return {Form::junk, {start, word_end(start)}};
  const std::size_t sign = skip_space(name.end);
  if (at(sign) != '=') return {Form::name_only, name, name};

  const std::size_t opening = skip_space(sign + 1);
  const char quote = at(opening);
  if (quote != '"' && quote != '\'') {
    const Range value{sign + 1, word_end(sign + 1)};
    return {Form::unquoted, {start, value.end}, name, value};
  }
  Range value{opening + 1, opening + 1};
  while (at(value.end) != quote && at(value.end) != '<') ++value.end;
  if (at(value.end) == quote) return {Form::well_formed, {start, value.end + 1}, name, value};
  value.end = word_end(value.start);
  return {Form::unterminated, {start, value.end}, name, value};
}

std::optional<AttributeSyntax> TagLexer::next() {
  using Form = AttributeSyntax::Form;
  if (ending_) return std::nullopt;
  const std::size_t start = skip_space(end_);
  if (at(start) == '>') {
    ending_ = Ending::start_tag;
    end_ = start + 1;
  } else if (at(start) == '/' && at(start + 1) == '>') {
    ending_ = Ending::empty_element_tag;
    end_ = start + 2;
  } else if (at(start) == '<') {
    ending_ = Ending::unfinished;
  }
  if (ending_) return std::nullopt;

  const AttributeSyntax attribute = read_attribute(start);
  if (attribute.form != Form::well_formed && !is_finished_after(attribute.range.end)) {
    ending_ = Ending::unfinished;
    if (attribute.form == Form::name_only || attribute.form == Form::junk) return std::nullopt;
  }
  end_ = attribute.range.end;
  return attribute;
}

}  // namespace oddsmith::ide
