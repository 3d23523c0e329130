#pragma once

#include "manual/attributes.hpp"

namespace oddsmith::manual {

/// Makes the entries of the reference.
class Entries {
 public:
  explicit Entries(Loom& loom)
      : loom_(loom),
        make_(loom.make),
        nesting_(loom.schema, loom.catalogue, loom.make),
        attributes_(loom, nesting_) {}

  Node of(const Entry& entry);

 private:
  Nodes facts_of(const Entry& entry, const Scope& scope);
  Nodes members_of(const Entry& entry) const;
  Nodes uses_of(const Entry& entry) const;
  Nodes content_model_of(const Entry& entry, const Scope& scope);
  Nodes constraints_on(const Entry& entry, const Scope& scope);
  Nodes processing_model_of(const Entry& entry) const;

  Loom& loom_;
  const Maker& make_;
  Nesting nesting_;
  AttributeParts attributes_;
};

}  // namespace oddsmith::manual
