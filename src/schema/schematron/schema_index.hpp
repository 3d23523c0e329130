#pragma once

#include "schema/schematron/schema.hpp"

/// This header collects the declarations of a Schematron schema wherever they stand, and follows
/// its includes.
namespace oddsmith::schematron {

using Nodes = std::vector<const xml::Node*>;

/// These are the names of Schematron's elements.
inline constexpr std::string_view vocabulary =
    "active assert diagnostic diagnostics dir emph extends include let name ns p param pattern "
    "phase properties property report rule schema span title value-of";

class SchemaIndex {
 public:
  SchemaIndex(const xml::Node& root, xml::DocumentCache& documents) : documents_(documents) {
    gather(root);
  }

  /// Returns the child elements, with each include replaced by what it names.
  Nodes children_of(const xml::Node& parent);
  /// Returns the element that an include or an extends names by its href.
  const xml::Node& target_of(const xml::Node& reference);
  /// Returns null if no element of that name has the id.
  const xml::Node* find(std::string_view name, std::string_view id) const;

  Nodes patterns;  ///< This also has the rules that stand in no pattern.
  Nodes lets;
  Nodes keys;
  Nodes phases;
  Nodes unknown_elements;  ///< These are misspelt, or in the wrong namespace.
  std::map<std::string_view, std::string_view> namespaces;

 private:
  void gather(const xml::Node& node);
  void index_ids(const xml::Node& node);

  xml::DocumentCache& documents_;
  std::set<const xml::Node*> seen_;
  std::map<std::pair<std::string_view, std::string_view>, const xml::Node*> by_id_;
};

}  // namespace oddsmith::schematron
