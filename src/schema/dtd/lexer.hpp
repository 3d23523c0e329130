#pragma once

#include <string>
#include <vector>

/// This header splits a DTD into declarations and tokens as they are written, with their entity
/// references and comments.
namespace oddsmith::dtd {

struct Token {
  enum class Kind { space, word, reference, literal, comment, mark };

  Kind kind;
  std::string text;

  bool is(char mark) const {
    return kind == Kind::mark && text.size() == 1 && text.front() == mark;
  }
  bool is_blank() const { return kind == Kind::space || kind == Kind::comment || text.empty(); }
  /// Returns the text of a literal without its quotes, or the name in a reference.
  std::string inner() const;
};

using Tokens = std::vector<Token>;

Tokens tokenize(std::string_view text);
std::string text_of(const Tokens& tokens, std::size_t from = 0,
                    std::size_t end = std::string::npos);

/// Returns the index of the first token from `from` on that is not blank, or the number of tokens
/// if there is none.
std::size_t skip_blank(const Tokens& tokens, std::size_t from);
/// Returns the index just after the token, or the group, that starts here.
std::size_t skip_token_or_group(const Tokens& tokens, std::size_t start);

struct MarkupDeclaration {
  enum class Kind {
    space,
    declaration,
    comment,
    instruction,
    reference,
    section_start,
    section_end
  };

  Kind kind;
  std::string_view text;
};

/// Returns the first item of a text, which must not be empty.
MarkupDeclaration first_item(std::string_view text);

/// Returns the items up to the end of the text, or of an internal subset.
std::vector<MarkupDeclaration> items_in(std::string_view text);

/// Returns whether the declarations of a DTD hold this name as a word, or as a reference to a
/// parameter entity, also inside a literal. Comments do not count.
bool has_name(std::string_view text, std::string_view name, Token::Kind kind = Token::Kind::word);

/// Returns what stands between the brackets of the DOCTYPE that `text` starts with.
std::string_view internal_subset(std::string_view text);

}  // namespace oddsmith::dtd
