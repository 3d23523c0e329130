#pragma once

#include "manual/loom.hpp"
#include "manual/nesting.hpp"

namespace oddsmith::manual {

/// The attributes in entries: a spec's own in full, and inherited ones by their classes.
class AttributeParts {
 public:
  AttributeParts(Loom& loom, Nesting& nesting) : loom_(loom), make_(loom.make), nesting_(nesting) {}

  Nodes of(const Entry& entry);

 private:
  struct Held {
    const Attribute* attribute;
    bool is_alternative;  ///< In a choice, so that its own usage does not tell all.

    friend bool operator<(const Held& a, const Held& b) {
      return std::tie(a.attribute, a.is_alternative) < std::tie(b.attribute, b.is_alternative);
    }
  };

  void collect(const AttributeTree& tree, bool is_alternative, std::vector<Held>& held,
               Nodes& choices) const;
  Node choice_among(const AttributeTree& tree) const;
  Nodes described(const Held& held, const Scope& scope);
  Nodes inherited(const std::vector<Held>& held);
  const Node& from_one_class(const std::vector<Held>& held);
  Nodes from_relax_ng(const Entry& element, const std::vector<Held>& held);

  Loom& loom_;
  const Maker& make_;
  Nesting& nesting_;
  std::map<std::vector<Held>, Node> class_rows_;
};

Node badge_of(const Maker& make, std::optional<Usage> usage);

/// With how many there may be. Empty if it has none.
Nodes datatype_of(Loom& loom, const AttributeSpec& attribute);

/// As in documents. Empty if it has none.
Nodes default_of(const Loom& loom, const AttributeSpec& attribute);

/// "Legal values", and so on.
const Phrase& heading_of(const ValueList& list);

/// Each value with its description.
Nodes values_of(Loom& loom, const ValueList& list, const Scope& scope);

}  // namespace oddsmith::manual
