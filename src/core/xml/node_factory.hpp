#pragma once

#include <unordered_map>

#include "core/xml/arena.hpp"

/// This header makes a new tree out of new nodes and copies of old ones.
namespace oddsmith::xml {

/// Makes nodes in an arena. Copies keep their locations.
class NodeFactory {
 public:
  using Attributes = std::initializer_list<std::pair<std::string_view, std::string_view>>;

  /// New elements, and copies in the namespace `ns`, get this prefix.
  NodeFactory(Arena& arena, std::string_view prefix, std::string_view ns)
      : arena_(arena), prefix_(prefix), ns_(ns) {}

  Node& element(std::string_view local, SourceLocation at, Attributes attributes = {});
  Node& text(std::string_view content, SourceLocation at);

  /// Returns a copy of a node without its children.
  Node& shallow_copy(const Node& original);

  void set(Node& element, std::string_view attribute, std::string_view value);

  /// Adds an attribute that may be in a namespace. Its value must lie in the arena.
  void add(Node& element, Attribute attribute);
  void remove(Node& element, std::string_view attribute);

  /// Returns the child.
  Node& append(Node& parent, Node& child);

 private:
  const Name* name(std::string_view local);

  Arena& arena_;
  std::string_view prefix_;
  std::string_view ns_;
  std::unordered_map<std::string_view, const Name*> names_;
  std::unordered_map<const Node*, Node*> last_children_;
};

}  // namespace oddsmith::xml
