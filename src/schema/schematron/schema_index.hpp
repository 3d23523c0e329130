#pragma once

#include "schema/schematron/schema.hpp"

namespace oddsmith::schematron {

using Nodes = std::vector<const xml::Node*>;

inline constexpr std::string_view vocabulary =
    "active assert diagnostic diagnostics dir emph extends include let name ns p param pattern "
    "phase "
    "properties property report rule schema span title value-of";

/// The declarations of a schema, wherever they stand, with its includes followed.
class SchemaIndex {
 public:
  SchemaIndex(const xml::Node& root, xml::DocumentCache& documents) : documents_(documents) {
    gather(root);
  }

  /// The child elements, each include replaced by what it names.
  Nodes children_of(const xml::Node& parent);
  /// What an include or an extends names by its href.
  const xml::Node& target_of(const xml::Node& reference);
  /// Null if no element of that name has the id.
  const xml::Node* find(std::string_view name, std::string_view id) const;

  Nodes patterns;  ///< Also the rules that stand in none.
  Nodes lets;
  Nodes keys;
  Nodes phases;
  Nodes unknown_elements;  ///< Misspelt, or in the wrong namespace.
  std::map<std::string_view, std::string_view> namespaces;

 private:
  void gather(const xml::Node& node);
  void index_ids(const xml::Node& node);

  xml::DocumentCache& documents_;
  std::set<const xml::Node*> seen_;
  std::map<std::pair<std::string_view, std::string_view>, const xml::Node*> by_id_;
};

}  // namespace oddsmith::schematron
