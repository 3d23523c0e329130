#pragma once

#include "analysis/ide/syntax_tree.hpp"

/// This header tells what kind of thing a cursor is in.
namespace oddsmith::ide {

struct Cursor {
  enum class Kind {
    elsewhere,  ///< It is in a comment or the like, or between the tokens of a tag.
    content,
    element_name,
    end_tag_name,
    attribute_name,
    attribute_value,
  };

  Kind kind = Kind::elsewhere;
  std::size_t offset = 0;
  /// This is the name, or the word of the value. It is empty where none is typed yet.
  Range word;
  /// The tag belongs to this element. It is null in content, and after a '<' with no name.
  const ElementSyntax* element = nullptr;
  const ElementSyntax* parent = nullptr;
  std::optional<AttributeSyntax> attribute;
};

Cursor cursor_at(const SyntaxTree& tree, std::size_t offset);

}  // namespace oddsmith::ide
