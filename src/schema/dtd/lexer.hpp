#pragma once

#include <string>
#include <vector>

/// The declarations of a DTD as they are written, with their entity references and comments.
namespace oddsmith::dtd {

struct Token {
  enum class Kind { space, word, reference, literal, comment, mark };

  Kind kind;
  std::string text;

  bool is(char mark) const {
    return kind == Kind::mark && text.size() == 1 && text.front() == mark;
  }
  bool is_blank() const { return kind == Kind::space || kind == Kind::comment || text.empty(); }
  /// Of a literal, without its quotes; of a reference, the name.
  std::string inner() const;
};

using Tokens = std::vector<Token>;

Tokens tokenize(std::string_view text);
std::string text_of(const Tokens& tokens, std::size_t from = 0,
                    std::size_t end = std::string::npos);

/// The first that is not blank, from an index on; the size if there is none.
std::size_t skip_blank(const Tokens& tokens, std::size_t from);
/// Just after the token, or the group, that starts here.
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

/// Of a text that is not empty.
MarkupDeclaration first_item(std::string_view text);

/// Up to the end of the text, or of an internal subset.
std::vector<MarkupDeclaration> items_in(std::string_view text);

/// Whether the declarations of a DTD hold this name as a word, or as a reference to a parameter
/// entity, also inside a literal. Comments do not count.
bool has_name(std::string_view text, std::string_view name, Token::Kind kind = Token::Kind::word);

/// What stands between the brackets of the DOCTYPE that `text` starts with.
std::string_view internal_subset(std::string_view text);

}  // namespace oddsmith::dtd
