#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "manual/tree.hpp"
#include "xml/node.hpp"

namespace oddsmith::manual {

struct Loom;

/// Where a pointer leads.
struct Destination {
  Node wrapper;  ///< A link or a web link. For a pointer that leads nowhere, a span.
  Nodes label;   ///< What to show if the author gave no words.
};

/// Follows the pointers in prose.
class Links {
 public:
  explicit Links(Loom& loom) : loom_(loom) {}

  /// `target` is one word of that attribute of `pointer`. Warns if it leads nowhere.
  Destination follow(const xml::Node& pointer, std::string_view attribute, std::string_view target);

  /// The node with this xml:id: in the pointer's document, or else in the ODD or a source.
  const xml::Node* find(const xml::Node& pointer, std::string_view id);

  /// A link on the web, if the address is one that is safe to follow.
  std::optional<Node> web_link(std::string_view address) const;

 private:
  using Ids = std::unordered_map<std::string_view, const xml::Node*>;

  const Ids& ids_in(const xml::Node& document);
  Destination to_node(const xml::Node& node);
  Destination to_other_document(const xml::Node& node);
  Nodes label_of(const xml::Node& node) const;
  Destination dead_end(const xml::Node& pointer, std::string_view attribute,
                       std::string_view target);

  Loom& loom_;
  std::map<const xml::Node*, Ids> ids_;

  std::map<const xml::Node*, std::string> online_editions_;
};

}  // namespace oddsmith::manual
