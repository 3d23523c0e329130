#pragma once

#include <map>
#include <vector>

#include "core/xml/arena.hpp"
#include "core/xml/sax_handler.hpp"

/// This header has documents as the XPath data model (XDM) sees them, and the axes that lead
/// through them.
namespace oddsmith::xpath {

/// The nodes of a document lie in one array, in document order, so their addresses tell that order.
/// The namespace nodes of an element come right after it, and then its attributes.
struct XdmNode {
  enum class Kind : std::uint8_t {
    document,
    element,
    attribute,
    text,
    comment,
    instruction,
    namespace_node
  };

  /// This tells where a tree comes from. Trees are in document order by it first.
  enum class Origin : std::uint8_t {
    shared,      ///< All documents of a run use this one copy of a file.
    parsed,      ///< It was read for the document that is being checked, or is that document.
    constructed  ///< The root has its serial number in the offset of `at`.
  };

  Kind kind;
  Origin origin = Origin::parsed;
  std::uint16_t attached_count = 0;  ///< This counts its namespace nodes and attributes.
  std::uint32_t index = 0;           ///< The root lies this many nodes before it.
  std::uint32_t up = 0;              ///< Its parent lies this many nodes before it.
  std::uint32_t span = 1;            ///< This counts the node and all that is in it.
  const xml::Name* name = nullptr;
  std::string_view text;  ///< A document has its URI here.
  const xml::NamespaceBinding* bindings = nullptr;
  SourceLocation at;  ///< An element and its attributes are at the end of the start tag.

  const XdmNode* parent() const { return up == 0 ? nullptr : this - up; }
  const XdmNode* first_child() const { return this + 1 + attached_count; }
  const XdmNode* end() const { return this + span; }
  /// Such a node has a parent, but is not its child.
  bool is_attribute_or_namespace() const {
    return kind == Kind::attribute || kind == Kind::namespace_node;
  }
  const XdmNode* first_attribute() const {
    const XdmNode* first = this + 1;
    while (first < first_child() && first->kind == Kind::namespace_node) ++first;
    return first;
  }
  std::span<const XdmNode> attributes() const { return {first_attribute(), first_child()}; }

  const XdmNode& root() const { return *(this - index); }
  /// Returns null if no attribute has that qualified name.
  const XdmNode* attribute(std::string_view qualified) const;
  std::string string_value() const;
};

/// Tells whether the first of two roots comes before the second. It never depends on where they lie
/// in memory, so the order is the same in every run.
bool tree_precedes(const XdmNode& a, const XdmNode& b);

inline bool precedes(const XdmNode& a, const XdmNode& b) {
  return &a.root() == &b.root() ? a.index < b.index : tree_precedes(a.root(), b.root());
}

/// A node counts as within itself, and an attribute as within its element.
inline bool is_within(const XdmNode& node, const XdmNode& outer) {
  return &node.root() == &outer.root() && node.index >= outer.index &&
         node.index < outer.index + outer.span;
}

/// Returns null unless the node has exactly one element among its children, and no text.
const XdmNode* document_element_of(const XdmNode& document);

/// Throws DiagnosticError if an element cannot have so many namespace nodes and attributes.
std::uint16_t checked_attached_count(std::size_t count);

/// Returns the namespaces in scope at an element, by their prefixes.
std::map<std::string_view, std::string_view> namespaces_at(const XdmNode& node);

/// Each element has namespace nodes of its own. They cost too much to make unless an expression
/// uses their axis.
enum class NamespaceNodes : std::uint8_t { left_out, made };

/// Builds a document from the events of a parser. The names in them must outlive it.
class TreeBuilder : public xml::SaxHandler {
 public:
  TreeBuilder(std::string_view uri, xml::Arena& arena, NamespaceNodes namespace_nodes,
              XdmNode::Origin origin = XdmNode::Origin::parsed);

  /// Returns the document node. Call it when the whole document has been read.
  const XdmNode& finish();

  void start(const xml::StartTag& tag) override;
  void end(SourceLocation at) override;
  void text(std::string_view text, SourceLocation at) override;
  /// This throws, because other processors refuse a file that has such an error.
  void recoverable_error(const xml::RecoverableError& recoverable, SourceLocation at) override;
  void comment(std::string_view text, SourceLocation at) override;
  void instruction(std::string_view target, std::string_view text, SourceLocation at) override;

 private:
  void add(const XdmNode& node);
  void add_namespace_nodes();
  void end_text();

  xml::Arena& arena_;
  NamespaceNodes namespace_nodes_;
  std::size_t namespace_count_ = 0;
  std::map<std::string_view, const xml::Name*> prefixes_;
  std::vector<XdmNode> nodes_;
  std::vector<std::size_t> open_{0};
  std::string text_;
  SourceLocation text_at_;
};

enum class Axis : std::uint8_t {
  child,
  attribute,
  namespace_node,
  self,
  descendant,
  descendant_or_self,
  following_sibling,
  following,
  parent,
  ancestor,
  ancestor_or_self,
  preceding_sibling,
  preceding
};

inline bool is_reverse(Axis axis) { return axis >= Axis::parent; }

/// Returns null if the node is the first child, or is not a child.
const XdmNode* previous_sibling(const XdmNode& node);

/// Returns where the following axis starts, which may be the end of the tree.
inline const XdmNode* first_following(const XdmNode& node) {
  return node.is_attribute_or_namespace() && node.up != 0 ? node.parent()->first_child()
                                                          : node.end();
}

/// Returns about how many nodes lie on an axis that crosses the levels of a tree, and 0 for
/// another.
inline std::size_t extent_of(Axis axis, const XdmNode& node) {
  if (axis == Axis::descendant || axis == Axis::descendant_or_self) return node.span;
  if (axis == Axis::following) return node.root().span - node.index - node.span;
  return axis == Axis::preceding ? node.index : 0;
}

/// The preceding axis leaves out the ancestors, which end after the node.
template <class Visit>
void for_each_preceding(const XdmNode& node, const Visit& visit) {
  for (const XdmNode* next = &node; next->up != 0;) {
    --next;
    if (!next->is_attribute_or_namespace() && next->end() <= &node && !visit(*next)) return;
  }
}

/// Calls `visit` on the nodes of an axis, nearest first, until it returns false.
template <class Visit>
void for_each_on(Axis axis, const XdmNode& node, const Visit& visit) {
  const auto forwards = [&](const XdmNode* next, const XdmNode* end, bool goes_in) {
    while (next < end && visit(*next)) next = goes_in ? next->first_child() : next->end();
  };
  const auto backwards = [&](const XdmNode* next, auto step) {
    while (next != nullptr && visit(*next)) next = step(*next);
  };
  const bool has_siblings = !node.is_attribute_or_namespace() && node.up != 0;
  switch (axis) {
    case Axis::child: forwards(node.first_child(), node.end(), false); break;
    case Axis::attribute: forwards(node.first_attribute(), node.first_child(), false); break;
    case Axis::namespace_node: forwards(&node + 1, node.first_attribute(), false); break;
    case Axis::self: forwards(&node, node.end(), false); break;
    case Axis::descendant: forwards(node.first_child(), node.end(), true); break;
    case Axis::descendant_or_self: forwards(&node, node.end(), true); break;
    case Axis::following_sibling:
      forwards(node.end(), has_siblings ? node.parent()->end() : &node, false);
      break;
    case Axis::following: forwards(first_following(node), node.root().end(), true); break;
    case Axis::parent: backwards(node.parent(), [](const XdmNode&) { return nullptr; }); break;
    case Axis::ancestor:
      backwards(node.parent(), [](const XdmNode& each) { return each.parent(); });
      break;
    case Axis::ancestor_or_self:
      backwards(&node, [](const XdmNode& each) { return each.parent(); });
      break;
    case Axis::preceding_sibling: backwards(previous_sibling(node), previous_sibling); break;
    case Axis::preceding: for_each_preceding(node, visit); break;
  }
}

}  // namespace oddsmith::xpath
