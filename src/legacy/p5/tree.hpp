#pragma once

#include "core/base/text.hpp"
#include "schema/dtd/dtd.hpp"

/// This header defines the tree that a document is converted in. Each text and value in it knows
/// which part of the original it came from.
namespace oddsmith::p5 {

/// This numbers the texts, values, comments and instructions of the original from 1. What the
/// conversion makes has 0.
using Origin = std::uint32_t;

struct Attribute {
  /// This tells how a value names a file. An address is a path or a URL as a person wrote it.
  enum class Form { other, entity, address, uri };

  std::string name;  ///< Only "xml:id" and its kin have a prefix.
  std::string value;
  Origin origin = 0;
  std::string ns;
  const dtd::AttributeDef* declared = nullptr;
  Form form = Form::other;
  bool is_implied = false;  ///< It is not written, since the ODD has it as the default.

  /// Tells whether it has the value that the DTD gives it anyway.
  bool is_default() const;
  bool is_declared_as(std::string_view types) const {
    return declared != nullptr && is_one_of(types, declared->type);
  }
};

struct Node {
  enum class Kind { document, element, text, comment, instruction };

  Kind kind = Kind::element;
  std::string name;  ///< An instruction has its target here.
  std::string text;
  Origin origin = 0;
  SourceLocation at;
  std::string ns;       ///< It is empty for an element of the TEI.
  std::string p4_name;  ///< It is empty for the project's own elements, and for new ones.
  const dtd::ElementDecl* declared = nullptr;
  std::vector<Attribute> attributes;
  std::vector<Node> children;

  bool is_element() const { return kind == Kind::element; }
  bool is_tei() const { return is_element() && ns.empty(); }
  /// The names have spaces between them.
  bool is(std::string_view names) const { return is_tei() && is_one_of(names, name); }
  bool is_blank() const { return kind == Kind::text && trim(text).empty(); }
  /// Tells whether it is an element or a text that a schema looks at.
  bool is_content() const { return is_element() || (kind == Kind::text && !is_blank()); }
  bool has_content() const;
  /// Tells whether it has no attribute, and one text as its only child.
  bool is_plain_text() const;

  /// These three are for attributes in no namespace.
  Attribute* find(std::string_view attribute);
  std::string_view value_of(std::string_view attribute) const;
  std::optional<Attribute> take(std::string_view attribute);

  Node* child(std::string_view names);
  std::string string_value() const;
};

Node make_element(std::string name, SourceLocation at, std::vector<Attribute> attributes = {});
Node make_text(std::string text, Origin origin = 0);
/// Returns an element whose text is the value of an attribute.
Node element_from(std::string name, const Attribute& attribute, SourceLocation at);

/// Calls `visit` on each element under `parent`, in document order.
template <class MaybeConstNode, class Visit>
void for_each_element(MaybeConstNode& parent, const Visit& visit) {
  for (auto& child : parent.children) {
    if (!child.is_element()) continue;
    visit(child);
    for_each_element(child, visit);
  }
}

/// Returns the nearest thing to a text that can be an ID, or the name of an element.
std::string to_ncname(std::string_view text);

/// This is the prefix of the project's namespace.
inline constexpr std::string_view project_prefix = "my";

/// Writes a document with the white space that it has.
std::string as_xml(const Node& document, const std::string& project_namespace);

}  // namespace oddsmith::p5
