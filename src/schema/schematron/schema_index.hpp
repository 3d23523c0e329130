#pragma once

#include "schema/schematron/schema.hpp"

/// This header collects the declarations of a Schematron schema wherever they stand, and follows
/// its includes.
namespace oddsmith::schematron {

using Nodes = std::vector<const xml::Node*>;

class SchemaIndex {
 public:
  /// It gives the schema its prefixes, and what is wrong with its vocabulary.
  SchemaIndex(const xml::Node& root, xml::DocumentCache& documents, Schema& schema)
      : documents_(documents), schema_(schema) {
    gather(root);
  }

  /// Returns the child elements, with each include replaced by what it names.
  Nodes children_of(const xml::Node& parent);
  /// Returns the element that an include or an extends names by its href.
  const xml::Node& target_of(const xml::Node& reference);
  /// Returns null if no element of that name has the id. A group counts as a pattern.
  const xml::Node* find(std::string_view name, std::string_view id) const;

  Nodes patterns;  ///< This also has the groups, and the rules that stand in no pattern.
  Nodes lets;
  Nodes keys;
  Nodes phases;
  Nodes functions;
  Nodes decimal_formats;

 private:
  void gather(const xml::Node& node);
  void gather_xslt(const xml::Node& node);
  void index_ids(const xml::Node& node);

  xml::DocumentCache& documents_;
  Schema& schema_;
  std::set<const xml::Node*> seen_;
  std::map<std::pair<std::string_view, std::string_view>, const xml::Node*> by_id_;
};

}  // namespace oddsmith::schematron
