#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/node.hpp"

namespace oddsmith::read {

/// Warns of each attribute and child in a piece of ODD that the readers would pass over.
/// It does not go into a specGrp below `node`: that is proofread when it is used.
void check_odd_syntax(const xml::Node& node, Diagnostics& diagnostics);

}  // namespace oddsmith::read
