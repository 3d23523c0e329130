#pragma once

#include "schema/dtd/dtd.hpp"

/// This header guesses the root elements of a DTD for which no DOCTYPE names one. It looks for the
/// sources of the graph of containment.
namespace oddsmith::dtd_import {

/// Returns the fewest elements from which all can be reached, and the documents that one of those
/// merely collects.
dtd::Names likely_roots(const dtd::Dtd& dtd);

}  // namespace oddsmith::dtd_import
