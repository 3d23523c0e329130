#pragma once

#include "compare/moves.hpp"
#include "compare/shape.hpp"
#include "compare/specimens.hpp"

namespace oddsmith::compare {

/// One of two grammars that are compared, without what no document can use.
class Side {
 public:
  Side(const grammar::Grammar& grammar, values::Strings& strings);

  const Node* start() const { return start_; }
  /// Those that some document has, in the order of their definition.
  const std::vector<const Element*>& elements() const { return elements_; }
  /// The leaves of those that can have this name, in the order of their ids.
  Nodes elements_named(const Name& name) const;
  /// Adds the names of them all.
  void mention_elements(Representatives& names) const;

  const Node* content(const Element& element) { return trimmed(element.content); }
  const Shape& shape(const Element& element);
  /// The element leaves in a node.
  const Nodes& children_in(const Node* node);
  /// What a state with no attributes allows as the text of an element that has no children.
  const Node* as_text(const Node* state);

  grammar::Pool& pool() { return derivatives.pool(); }

  grammar::Derivatives derivatives;
  values::Values values;
  Specimens specimens;
  Moves moves{pool()};

 private:
  const Node* trimmed(const Node* node);

  std::vector<const Node*> trimmed_;
  const Node* start_;
  std::vector<const Element*> elements_;
  std::map<Name, Nodes> by_name_;
  Nodes wildcards_;
  std::unordered_map<const Element*, Shape> shapes_;
  std::unordered_map<const Node*, Nodes> children_;
};

}  // namespace oddsmith::compare
