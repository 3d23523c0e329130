#pragma once

#include "legacy/sgml/parser.hpp"
#include "schema/dtd/lexer.hpp"

/// This header finds descriptions for the declarations of a DTD in the comments around them.
namespace oddsmith::dtd_import {

class Comments {
 public:
  explicit Comments(const sgml::ParseResult& parsed) : parsed_(parsed) {}

  /// Returns the comment inside the declaration, or else after it on its line, or else before it.
  std::string comment_for(SourceLocation declaration);
  /// Does the same, but ignores the comments inside the declaration.
  std::string adjacent_comment(SourceLocation declaration);

  /// Returns the comments that a file opens with, except for one that describes its first
  /// declaration.
  dtd::Names preamble_of(const SourceText& file);

 private:
  using Items = std::vector<dtd::MarkupDeclaration>;

  const Items& items_of(const SourceText& file);

  const sgml::ParseResult& parsed_;
  std::map<const SourceText*, Items> items_;
};

}  // namespace oddsmith::dtd_import
