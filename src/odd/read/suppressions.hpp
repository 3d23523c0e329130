#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/node.hpp"

namespace oddsmith::read {

/// Obeys each <?oddsmith disable="CODE ..."?>, for the element that holds it or else for the whole
/// run.
void read_suppressions(const xml::Node& document, Diagnostics& diagnostics);

}  // namespace oddsmith::read
