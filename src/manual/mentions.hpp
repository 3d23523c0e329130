#pragma once

#include "manual/loom.hpp"

/// The phrases of prose that name something, and link to it where the manual has it.
namespace oddsmith::manual {

Nodes element_mention(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes attribute_mention(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes name_mention(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes value_mention(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes tag_mention(Loom& loom, const xml::Node& element, const Scope& scope);

/// A ptr or a ref.
Nodes pointer(Loom& loom, const xml::Node& element, const Scope& scope);

}  // namespace oddsmith::manual
