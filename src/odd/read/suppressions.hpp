#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/node.hpp"

/// This header reads the instructions by which an ODD turns warnings off.
namespace oddsmith::read {

/// Obeys each <?oddsmith disable="CODE ..."?>, for the element that holds it or else for the whole
/// run.
void read_suppressions(const xml::Node& document, Diagnostics& diagnostics);

}  // namespace oddsmith::read
