#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/node.hpp"

/// This header checks the elements and attributes of an ODD against those that ODD has.
namespace oddsmith::read {

/// Warns of each attribute and child in a piece of ODD that the readers would skip. It does not go
/// into a specGrp below `node`: that is checked when it is used.
void check_odd_syntax(const xml::Node& node, Diagnostics& diagnostics);

}  // namespace oddsmith::read
