#pragma once

#include "manual/loom.hpp"

/// The elements of prose that have a structure of their own.
namespace oddsmith::manual {

Nodes division(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes list(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes verse(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes table_of(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes figure(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes graphic(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes example(Loom& loom, const xml::Node& element, const Scope& scope);
Nodes note(Loom& loom, const xml::Node& element, const Scope& scope);

}  // namespace oddsmith::manual
