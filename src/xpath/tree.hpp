#pragma once

#include <map>
#include <vector>

#include "xml/events.hpp"
#include "xml/store.hpp"

/// XPath 2.0 without schema awareness, with what Schematron borrows from XPath 3 and XSLT.
namespace oddsmith::xpath {

/// The nodes of a document lie in one array, in document order, so their addresses tell that order.
/// The namespace nodes of an element come right after it, and then its attributes.
struct Node {
  enum class Kind : std::uint8_t {
    document,
    element,
    attribute,
    text,
    comment,
    instruction,
    binding
  };

  Kind kind;
  std::uint32_t up = 0;              ///< How far back its parent is.
  std::uint32_t span = 1;            ///< Itself and all that is in it.
  std::uint32_t attached_count = 0;  ///< Of namespace nodes and attributes.
  const xml::Name* name = nullptr;
  std::string_view text;  ///< Of a document, its address.
  const xml::Binding* bindings = nullptr;
  Position at;  ///< For an element and its attributes, the end of the start tag.

  const Node* parent() const { return up == 0 ? nullptr : this - up; }
  const Node* first_child() const { return this + 1 + attached_count; }
  const Node* end() const { return this + span; }
  /// It has a parent, but is no child.
  bool is_attached() const { return kind == Kind::attribute || kind == Kind::binding; }
  const Node* first_attribute() const {
    const Node* first = this + 1;
    while (first < first_child() && first->kind == Kind::binding) ++first;
    return first;
  }
  std::span<const Node> attributes() const { return {first_attribute(), first_child()}; }

  const Node& root() const;
  /// Null if it has none of that qualified name.
  const Node* attribute(std::string_view qualified) const;
  std::string string_value() const;
};

/// The namespaces in scope at an element, by their prefixes.
std::map<std::string_view, std::string_view> namespaces_at(const Node& node);

/// Each element has its own, which costs too much unless an expression takes their axis.
enum class NamespaceNodes : std::uint8_t { left_out, made };

/// Takes the events of a parser. The names in them must outlive it.
class Tree : public xml::Events {
 public:
  Tree(std::string_view address, xml::Store& store, NamespaceNodes namespace_nodes);

  /// Once all has been read.
  const Node& finish();

  void start(const xml::StartTag& tag) override;
  void end(Position at) override;
  void text(std::string_view text, Position at) override;
  /// Other processors refuse a file that has one.
  void flaw(const xml::Flaw& flaw, Position at) override;
  void comment(std::string_view text, Position at) override;
  void instruction(std::string_view target, std::string_view text, Position at) override;

 private:
  void add(Node node);
  void add_namespace_nodes();
  void end_text();

  xml::Store& store_;
  NamespaceNodes namespace_nodes_;
  std::size_t namespace_count_ = 0;
  std::map<std::string_view, const xml::Name*> prefixes_;
  std::vector<Node> nodes_;
  std::vector<std::size_t> open_{0};
  std::string text_;
  Position text_at_;
};

enum class Axis : std::uint8_t {
  child,
  attribute,
  binding,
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

/// The one before it among the children of its parent; null if there is none.
const Node* previous_sibling(const Node& node);

/// Calls `visit` on the nodes of an axis, nearest first, until it returns false.
template <class Visit>
void for_each_on(Axis axis, const Node& node, const Visit& visit) {
  const auto forwards = [&](const Node* next, const Node* end, bool goes_in) {
    for (; next < end && visit(*next);) next = goes_in ? next->first_child() : next->end();
  };
  const auto backwards = [&](const Node* next, auto step) {
    for (; next != nullptr && visit(*next);) next = step(*next);
  };
  const bool has_siblings = !node.is_attached() && node.up != 0;
  switch (axis) {
    case Axis::child: return forwards(node.first_child(), node.end(), false);
    case Axis::attribute: return forwards(node.first_attribute(), node.first_child(), false);
    case Axis::binding: return forwards(&node + 1, node.first_attribute(), false);
    case Axis::self: return forwards(&node, node.end(), false);
    case Axis::descendant: return forwards(node.first_child(), node.end(), true);
    case Axis::descendant_or_self: return forwards(&node, node.end(), true);
    case Axis::following_sibling:
      return forwards(node.end(), has_siblings ? node.parent()->end() : &node, false);
    case Axis::following:
      return forwards(node.is_attached() ? node.parent()->first_child() : node.end(),
                      node.root().end(), true);
    case Axis::parent: return backwards(node.parent(), [](const Node&) { return nullptr; });
    case Axis::ancestor:
      return backwards(node.parent(), [](const Node& each) { return each.parent(); });
    case Axis::ancestor_or_self:
      return backwards(&node, [](const Node& each) { return each.parent(); });
    case Axis::preceding_sibling: return backwards(previous_sibling(node), previous_sibling);
    case Axis::preceding: break;
  }
  for (const Node* next = &node; next->up != 0;) {
    --next;
    if (!next->is_attached() && next->end() <= &node && !visit(*next)) return;
  }
}

}  // namespace oddsmith::xpath
