#pragma once

#include <memory>

#include "core/xml/element_value.hpp"

/// This header defines a lossless syntax tree of XML, with which a file can be edited without
/// disturbing its layout.
namespace oddsmith::xml {

/// This is an element as it is written. It prints as the very bytes that it was read from, but for
/// what is changed, and what is added follows the layout of its neighbours.
class LosslessElement {
 public:
  /// Reads the element that starts at `offset`. Returns null unless its tags are balanced.
  static std::unique_ptr<LosslessElement> read(std::string_view text, std::size_t offset);

  std::string print() const;
  /// Returns what stands between the tags.
  std::string inner() const;

  /// Returns where it stood in the text, or npos if it was added.
  std::size_t offset() const { return offset_; }
  std::string_view name() const { return name_; }
  std::string_view local() const { return name().substr(name_.find(':') + 1); }
  LosslessElement* parent() const { return parent_; }

  /// Returns the child elements with one of these local names, which have spaces between them. With
  /// no names, it returns all.
  std::vector<LosslessElement*> elements(std::string_view locals = {}) const;
  /// Returns the last such child, or null if there is none.
  LosslessElement* child(std::string_view locals) const;
  /// Tells whether it holds nothing but white space.
  bool is_blank() const;

  bool has(std::string_view attribute) const;
  /// Returns an empty value if there is no such attribute.
  std::string trimmed_attribute(std::string_view attribute) const;
  /// Returns the value on this element, or on the nearest ancestor that has the attribute.
  std::optional<std::string> inherited(std::string_view attribute) const;
  bool has_only(std::string_view attributes) const;

  /// An empty value removes the attribute.
  void set(std::string_view attribute, std::string_view value);
  /// These two edit an attribute that holds a list of names. It is removed with its last word.
  void add_word(std::string_view attribute, std::string_view word);
  void remove_word(std::string_view attribute, std::string_view word);

  void rename(std::string_view local);
  void set_text(std::string_view text);
  /// Returns false, and changes nothing, unless the tags are balanced.
  bool set_inner(std::string_view markup);
  /// Works like set_inner(), and indents each line as a child.
  bool set_lines(std::string_view markup);
  /// Keeps one instruction with this target as its first child, or none if `data` is empty.
  void set_instruction(std::string_view target, std::string_view data);

  /// A name with no prefix gets this element's, unless the value declares a default namespace. The
  /// new child comes after `previous`, or first if that is null.
  LosslessElement& insert(const ElementValue& element_value, const LosslessElement* previous);
  LosslessElement& append(const ElementValue& element_value);
  /// Puts a new element around this one, and returns that.
  LosslessElement& wrap(const ElementValue& element_value);
  void move_to(LosslessElement& parent, const LosslessElement* previous);
  /// Removes the element together with its line. The object stays alive as long as the root does.
  void remove();

 private:
  struct Attribute {
    std::string space;
    std::string name;
    std::string sign;   ///< This is the '=' and the space around it.
    std::string value;  ///< It includes its quotes.
  };
  using Pointer = std::unique_ptr<LosslessElement>;
  class Reader;

  static Pointer raw(std::string text);
  void print(std::string& out) const;
  const Attribute* find(std::string_view attribute) const;
  Attribute* find(std::string_view attribute);
  std::size_t index() const;
  std::string indentation() const;
  std::string child_indentation() const;
  LosslessElement& place(Pointer child, const LosslessElement* previous);
  void put(std::size_t index, Pointer child);
  Pointer detach();
  void fill(const ElementValue& element_value, std::string_view prefix);
  void reindent(std::string_view from, std::string_view to);

  std::string name_;  ///< It is empty for text, a comment or an instruction.
  std::string raw_;   ///< This holds text, a comment or an instruction.
  std::vector<Attribute> attributes_;
  std::string space_;    ///< It stands before the end of the start tag.
  std::string end_tag_;  ///< It is empty while the element is written as one tag.
  std::vector<Pointer> children_;
  std::vector<Pointer> removed_;
  LosslessElement* parent_ = nullptr;
  std::size_t offset_ = std::string::npos;
};

/// Returns a copy to insert elsewhere, without identifiers or indentation. Elements of `home` lose
/// their prefix.
ElementValue to_element_value(const Node& node, std::string_view home);

}  // namespace oddsmith::xml
