#pragma once

#include "schema/dtd/dtd.hpp"

namespace oddsmith::dtd_import {

/// A guess, for a DTD that no DOCTYPE gives a root: the fewest elements from which all can be
/// reached, and the documents that one of those merely collects.
dtd::Names likely_roots(const dtd::Dtd& dtd);

}  // namespace oddsmith::dtd_import
