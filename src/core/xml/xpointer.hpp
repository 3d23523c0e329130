#pragma once

#include <string_view>
#include <vector>

#include "core/xml/node.hpp"

/// This header evaluates XPointers for XInclude, as the XPointer Framework defines them.
namespace oddsmith::xml {

/// Returns the nodes that an XPointer selects. It may be an ID, or use the element(), xmlns() and
/// xpointer() schemes. Throws DiagnosticError if it cannot be evaluated.
std::vector<const Node*> select(const Node& document, std::string_view pointer);

}  // namespace oddsmith::xml
