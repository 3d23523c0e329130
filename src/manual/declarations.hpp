#pragma once

#include "manual/loom.hpp"

/// The elements of ODD itself, where they stand in prose.
namespace oddsmith::manual {

/// A specList or a specDesc.
Nodes spec_list(Loom& loom, const xml::Node& element, const Scope& scope);

/// A specGrp or a schemaSpec: a box with a row for each declaration.
Nodes spec_group(Loom& loom, const xml::Node& element, const Scope& scope);

/// A spec or a selection that stands outside any group.
Nodes declaration(Loom& loom, const xml::Node& element, const Scope& scope);

}  // namespace oddsmith::manual
