#pragma once

#include <string>
#include <vector>

#include "core/diagnostics/error.hpp"

/// This header splits the compact syntax of RELAX NG into tokens, as section A.2 of its
/// specification describes.
namespace oddsmith::compact_syntax {

struct Token {
  enum class Kind {
    identifier,
    keyword,
    prefixed_name,       ///< This is the specification's CName, as in "xsd:date".
    namespace_wildcard,  ///< This is its nsName, as in "svg:*".
    literal,
    documentation,  ///< This is one line that starts with "##".
    punctuation,
    end,
  };

  Kind kind = Kind::end;
  /// Escapes are worked out. A literal has no quotes, a name no prefix, and documentation no "##".
  std::string text;
  std::string prefix;
  SourceLocation at;

  bool is(std::string_view spelling) const {
    return (kind == Kind::keyword || kind == Kind::punctuation) && text == spelling;
  }
  bool is_identifier_or_keyword() const {
    return kind == Kind::identifier || kind == Kind::keyword;
  }
  bool is_name() const { return is_identifier_or_keyword() || kind == Kind::prefixed_name; }
};

bool is_keyword(std::string_view word);

/// Returns the tokens of a decoded text, of which the last is Kind::end. Throws DiagnosticError.
std::vector<Token> tokenize(const SourceText& text);

}  // namespace oddsmith::compact_syntax
