#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "core/xml/node.hpp"
#include "output/manual/tree.hpp"

/// This header resolves the pointers in prose to links, within the manual or on the web.
namespace oddsmith::manual {

struct Entry;
struct ManualContext;

/// This says where a pointer leads.
struct LinkTarget {
  ManualNode wrapper;  ///< It is a link or a web link, or a span if the pointer leads nowhere.
  ManualNodes label;   ///< This is shown if the author gave no words.
};

class Links {
 public:
  explicit Links(ManualContext& context) : context_(context) {}

  /// `target` is one word of that attribute of `pointer`. Warns if it leads nowhere.
  LinkTarget follow(const xml::Node& pointer, std::string_view attribute, std::string_view target);

  /// Finds the node with this xml:id in the pointer's document, or else in the ODD or a source.
  const xml::Node* find(const xml::Node& pointer, std::string_view id);

  /// Returns a link on the web if the URI is safe to follow.
  std::optional<ManualNode> web_link(std::string_view uri) const;

  LinkTarget to_node(const xml::Node& node);

 private:
  using Ids = std::unordered_map<std::string_view, const xml::Node*>;

  const Ids& ids_in(const xml::Node& document);
  const Entry* entry_at(std::string_view target) const;
  LinkTarget to_other_document(const xml::Node& node);
  ManualNodes label_of(const xml::Node& node) const;
  LinkTarget broken_link(const xml::Node& pointer, std::string_view attribute,
                         std::string_view target);

  ManualContext& context_;
  std::map<const xml::Node*, Ids> ids_;

  std::map<const xml::Node*, std::string> online_editions_;
};

}  // namespace oddsmith::manual
