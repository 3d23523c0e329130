#pragma once

#include <string_view>
#include <vector>

#include "core/xml/node.hpp"

namespace oddsmith::xml {

/// The nodes that an XPointer selects: an ID, or the element(), xmlns() and xpointer() schemes.
/// Throws DiagnosticError if it cannot be evaluated.
std::vector<const Node*> select(const Node& document, std::string_view pointer);

}  // namespace oddsmith::xml
