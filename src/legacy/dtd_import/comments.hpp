#pragma once

#include "legacy/sgml/parser.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::dtd_import {

/// Tells which comments of a DTD describe which declarations.
class Comments {
 public:
  explicit Comments(const sgml::ParseResult& parsed) : parsed_(parsed) {}

  /// The one inside the declaration, or else after it on its line, or else before it.
  std::string comment_for(SourceLocation declaration);
  /// The same, without those inside it.
  std::string adjacent_comment(SourceLocation declaration);

  /// Those that a file opens with, but for one that describes its first declaration.
  dtd::Names preamble_of(const SourceText& file);

 private:
  using Items = std::vector<dtd::MarkupDeclaration>;

  const Items& items_of(const SourceText& file);

  const sgml::ParseResult& parsed_;
  std::map<const SourceText*, Items> items_;
};

}  // namespace oddsmith::dtd_import
