#pragma once

#include <string>
#include <vector>

#include "core/xml/arena.hpp"

namespace oddsmith::xml {

/// Markup as a plain value, for a document that is put together from the parts of another.
struct ElementValue {
  enum class Kind { element, text, comment };
  using Attributes = std::vector<std::pair<std::string, std::string>>;

  std::string name;
  Attributes attributes;
  std::vector<ElementValue> children;
  Kind kind = Kind::element;
  std::string text;
  SourceLocation at;  ///< Of what it was made from.

  bool is_element() const { return kind == Kind::element; }

  /// Trimmed; empty if there is no such attribute.
  std::string_view trimmed_attribute(std::string_view attribute) const;
  /// An empty value removes the attribute.
  void set(std::string_view attribute, std::string_view value);

  /// The first that has one of these names, which have spaces between them.
  const ElementValue* child(std::string_view names) const;
  std::vector<const ElementValue*> all(std::string_view names) const;

  std::string string_value() const;
  /// The trimmed text of a child; empty if there is none.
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
template <class MaybeConstSketch, class Visit>
void for_each_element(MaybeConstSketch& root, const Visit& visit) {
  if (!root.is_element()) return;
  visit(root);
  for (auto& child : root.children) for_each_element(child, visit);
}

/// An element with no text among its children is indented.
std::string as_xml(const ElementValue& root, std::string_view opening_comment = {});

/// A tree whose nodes have the positions of the sketches, or else those of their parents.
const Node& as_document(const ElementValue& root, Arena& arena);

}  // namespace oddsmith::xml
