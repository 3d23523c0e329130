#pragma once

#include <cstddef>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/diagnostics/source_location.hpp"

/// This header defines the tree of a parsed XML document, in which every node knows its place in
/// the source.
namespace oddsmith::xml {

struct Name {
  std::string_view ns;
  std::string_view local;
  std::string_view qualified;  ///< It is as it was written, with its prefix.
  std::uint32_t serial = 0;    ///< It numbers the names of one arena.
  bool is_id = false;          ///< It is xml:id, or an attribute that a DTD declares as an ID.
  bool is_idref = false;       ///< It is an attribute that a DTD declares as IDREF or IDREFS.

  std::string_view prefix() const {
    return qualified.substr(0, qualified.size() > local.size() ? qualified.find(':') : 0);
  }
};

struct Attribute {
  const Name* name;
  std::string_view value;
};

/// This is a namespace declaration, linked to those that were in scope before it.
struct NamespaceBinding {
  std::string_view prefix;
  std::string_view uri;
  const NamespaceBinding* outer;
};

struct Node;

/// This is a range over the children of a node, or over only the elements among them.
class Children {
 public:
  class Iterator {
   public:
    Iterator(const Node* node, bool elements_only) : node_(node), elements_only_(elements_only) {
      skip();
    }
    const Node& operator*() const { return *node_; }
    Iterator& operator++();
    bool operator==(std::default_sentinel_t /*end*/) const { return node_ == nullptr; }

   private:
    void skip();

    const Node* node_;
    bool elements_only_;
  };

  Children(const Node* first, bool elements_only) : first_(first, elements_only) {}
  Iterator begin() const { return first_; }
  static std::default_sentinel_t end() { return {}; }
  bool empty() const { return first_ == end(); }

 private:
  Iterator first_;
};

/// This is a node of a parsed document. It lives as long as the Arena that made it.
struct Node {
  enum class Kind : std::uint8_t { document, element, text, comment, instruction };

  Kind kind = Kind::element;
  std::uint32_t offset = 0;
  const SourceText* source = nullptr;
  const Name* name = nullptr;  ///< It names an element, or the target of an instruction.
  std::string_view text;
  std::span<const Attribute> attributes;
  const NamespaceBinding* bindings = nullptr;
  Node* parent = nullptr;
  Node* first_child = nullptr;
  Node* next = nullptr;

  bool is_element() const { return kind == Kind::element; }
  bool is_in(std::string_view ns) const { return is_element() && name->ns == ns; }
  bool is(std::string_view ns, std::string_view local) const {
    return is_element() && name->local == local && name->ns == ns;
  }
  std::string_view local() const { return name->local; }

  Children children() const { return {first_child, false}; }
  Children elements() const { return {first_child, true}; }
  const Node* child(std::string_view ns, std::string_view local) const;
  const Node& document() const;

  /// Returns the value of an attribute, named as in "ident" or "xml:lang".
  std::optional<std::string_view> attribute(std::string_view qualified) const {
    for (const auto& candidate : attributes) {
      if (candidate.name->qualified == qualified) return candidate.value;
    }
    return std::nullopt;
  }
  /// Returns the value without the space around it. It is empty if there is no such attribute.
  std::string_view trimmed_attribute(std::string_view qualified) const;
  /// Returns the value on this element or the nearest ancestor that has one.
  std::optional<std::string_view> inherited(std::string_view qualified) const;

  std::optional<std::string_view> namespace_of(std::string_view prefix) const;
  std::string string_value() const;

  /// Returns the URI that relative references start from, with xml:base applied.
  std::string base() const;

  /// Tells whether an attribute's value is written out in the start tag, and comes from no entity
  /// and no default.
  bool has_literal_value(std::string_view attribute) const;

  SourceLocation location() const { return {source, offset}; }
  /// Returns where an attribute's name stands, or the element if that cannot be told.
  SourceLocation location_of(std::string_view attribute) const;
  /// Returns where an attribute's value stands, or one word in it.
  SourceLocation value_location(std::string_view attribute, std::string_view word = {}) const;
};

inline void Children::Iterator::skip() {
  while (elements_only_ && node_ != nullptr && !node_->is_element()) node_ = node_->next;
}

inline Children::Iterator& Children::Iterator::operator++() {
  node_ = node_->next;
  skip();
  return *this;
}

/// Calls `visit` on each element under `node` in document order. The visitor returns whether to go
/// deeper.
template <class Visit>
void walk(const Node& node, const Visit& visit) {
  for (const Node& child : node.elements()) {
    if (visit(child)) walk(child, visit);
  }
}

const Node* find_by_id(const Node& document, std::string_view id);

/// Tells whether XML 1.0 allows a character at all.
bool is_character(char32_t code);
bool is_name(std::string_view text);
bool is_ncname(std::string_view text);
bool is_nmtoken(std::string_view text);

}  // namespace oddsmith::xml
