#pragma once

#include <string>
#include <vector>

#include "core/xml/arena.hpp"

/// This header defines XML as a plain value that can be copied and changed, for a document that is
/// put together from the parts of another.
namespace oddsmith::xml {

/// This is an element with all that is in it, or else a text or a comment.
struct ElementValue {
  enum class Kind { element, text, comment };
  using Attributes = std::vector<std::pair<std::string, std::string>>;

  std::string name;
  Attributes attributes;
  std::vector<ElementValue> children;
  Kind kind = Kind::element;
  std::string text;
  SourceLocation at;  ///< This is the location of what it was made from.

  bool is_element() const { return kind == Kind::element; }

  /// Returns an empty value if there is no such attribute.
  std::string_view trimmed_attribute(std::string_view attribute) const;
  /// An empty value removes the attribute.
  void set(std::string_view attribute, std::string_view value);

  /// Returns the first child that has one of these names, which have spaces between them.
  const ElementValue* child(std::string_view names) const;
  std::vector<const ElementValue*> all(std::string_view names) const;

  std::string string_value() const;
  /// Returns the trimmed text of a child, which is empty if there is no such child.
  std::string text_of(std::string_view names) const;

  /// Returns the child, which stays in place until the next is added.
  ElementValue& add(ElementValue child) { return children.emplace_back(std::move(child)); }
  void add_all(std::vector<ElementValue> more);
  void add_unless_empty(ElementValue child);
};

using ElementValues = std::vector<ElementValue>;

ElementValue text_value(std::string text);
ElementValue with_text(std::string name, std::string text,
                       ElementValue::Attributes attributes = {});

/// Calls `visit` on an element and all those in it, in document order.
template <class MaybeConstValue, class Visit>
void for_each_element(MaybeConstValue& root, const Visit& visit) {
  if (!root.is_element()) return;
  visit(root);
  for (auto& child : root.children) for_each_element(child, visit);
}

/// An element with no text among its children is indented.
std::string as_xml(const ElementValue& root, std::string_view opening_comment = {});

/// Returns a tree whose nodes have the locations of the values, or else those of their parents.
const Node& as_document(const ElementValue& root, Arena& arena);

}  // namespace oddsmith::xml
