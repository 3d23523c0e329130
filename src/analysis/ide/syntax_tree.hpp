#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "analysis/ide/tag_lexer.hpp"

/// This header finds the elements of a text that is being typed. It never fails, and it is fast
/// enough to run again for each request. The real parser alone decides what is well-formed.
namespace oddsmith::ide {

/// The offsets are those of `<name attributes>content</name>`.
struct ElementSyntax {
  enum class Closing : std::uint8_t {
    end_tag,
    empty_element_tag,
    wrong_end_tag,  ///< It has another name, or lacks its '>'.
    none,           ///< Where the element ends is a guess.
  };
  static constexpr std::uint32_t no_parent = std::numeric_limits<std::uint32_t>::max();

  std::uint32_t start = 0;
  std::uint32_t name_end = 0;
  std::uint32_t content_start = 0;
  std::uint32_t content_end = 0;
  std::uint32_t end = 0;
  std::uint32_t parent = no_parent;
  std::uint32_t subtree_end = 0;  ///< This is the index after that of its last descendant.
  /// This is the nearest element that declares a namespace, which may be the element itself.
  std::uint32_t namespace_scope = no_parent;
  Closing closing = Closing::none;
  bool is_unfinished = false;  ///< Its start tag lacks the '>'.
  bool has_attributes = false;
  bool declares_namespace = false;

  Range range() const { return {start, end}; }
  Range name() const { return {start + 1, name_end}; }
  Range start_tag() const { return {start, content_start}; }
  Range content() const { return {content_start, content_end}; }
  Range end_tag() const { return {content_end, end}; }

  /// It is the start of a tag and no more, so it is not an element yet.
  bool is_being_typed() const { return is_unfinished && closing == Closing::none; }
  bool can_have_content() const {
    return closing != Closing::empty_element_tag && !is_being_typed();
  }
};

/// This is anything that starts with '<' and is no tag of an element.
struct Markup {
  enum class Kind : std::uint8_t {
    comment,
    instruction,
    cdata,
    doctype,
    unterminated,  ///< It starts as one of those four, and is taken to end with its line.
    stray_end_tag,
    stray_bracket,
  };

  Kind kind;
  Range range;
};

struct ExpandedName {
  std::string_view ns;
  std::string_view local;

  friend bool operator==(const ExpandedName&, const ExpandedName&) = default;
};

/// It points into the text, which must outlive it. A null element stands for the document.
class SyntaxTree {
 public:
  /// It takes the local names of a parent and a child. An element with no end tag is taken to end
  /// before the first child that it may not contain.
  using MayContain = std::function<bool(std::string_view parent, std::string_view child)>;

  /// An entity has the default namespace of the place where it is referred to.
  explicit SyntaxTree(std::string_view text, const MayContain& may_contain = {},
                      std::string outer_namespace = {});

  std::string_view text() const { return text_; }
  /// Both are in the order of the text.
  const std::vector<ElementSyntax>& elements() const { return elements_; }
  const std::vector<Markup>& markup() const { return markup_; }
  bool has_doctype() const { return has_doctype_; }

  const ElementSyntax* root() const;
  const ElementSyntax* parent_of(const ElementSyntax& element) const;
  const ElementSyntax* first_child_of(const ElementSyntax* parent) const;
  const ElementSyntax* next_sibling_of(const ElementSyntax& element) const;
  std::span<const ElementSyntax> descendants_of(const ElementSyntax& element) const;
  const ElementSyntax* find_child(const ElementSyntax& parent, std::string_view local) const;

  /// Returns the last element that starts before an offset.
  const ElementSyntax* last_before(std::size_t offset) const;
  /// Returns the innermost element in whose content an offset lies.
  const ElementSyntax* parent_at(std::size_t offset) const;
  /// Returns the last markup that starts before an offset, if it reaches that far.
  const Markup* markup_at(std::size_t offset) const;

  std::string_view qualified_name(const ElementSyntax& element) const {
    return element.name().in(text_);
  }
  std::string_view local_name(const ElementSyntax& element) const;
  ExpandedName name_of(const ElementSyntax& element) const;
  ExpandedName name_of(const AttributeSyntax& attribute, const ElementSyntax& element) const;
  /// Returns the range of the name in an end tag.
  Range end_name(const ElementSyntax& element) const;

  std::optional<std::string_view> namespace_of(std::string_view prefix,
                                               const ElementSyntax* scope) const;
  /// Returns a prefix that is bound to a namespace. It is never the empty one.
  std::optional<std::string_view> prefix_of(std::string_view uri, const ElementSyntax* scope) const;

  std::vector<AttributeSyntax> attributes_of(const ElementSyntax& element) const;
  std::optional<AttributeSyntax> find_attribute(const ElementSyntax& element,
                                                std::string_view qualified) const;
  /// Returns the value with its references replaced, or "" if there is no such attribute.
  std::string value_of(const ElementSyntax& element, std::string_view qualified) const;

  /// Tells whether a range of content with no elements has more than white space and comments.
  bool has_text(Range range) const;

  /// Returns the character data in a range of content, on one line. It is cut short, with an
  /// ellipsis, after about `limit` bytes.
  std::string plain_text(Range content, std::size_t limit) const;

 private:
  class Parser;

  const ElementSyntax* nearest_declaring(const ElementSyntax* element) const;
  const ElementSyntax* at_index(std::size_t index, const ElementSyntax* parent) const;

  std::string_view text_;
  std::string outer_namespace_;
  std::vector<ElementSyntax> elements_;
  std::vector<Markup> markup_;
  bool has_doctype_ = false;
};

/// Returns "tei" for "tei:p", and "" for "p".
std::string_view prefix_in(std::string_view qualified);
std::string_view local_name_in(std::string_view qualified);
bool is_namespace_declaration(std::string_view qualified);

/// A few prefixes, such as "xi", always stand for the same namespace by custom.
std::optional<std::string_view> usual_namespace(std::string_view prefix);
std::optional<std::string_view> usual_prefix(std::string_view uri);

}  // namespace oddsmith::ide
