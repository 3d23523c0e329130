#pragma once

#include "legacy/p4/customisation.hpp"

namespace oddsmith::p4 {

/// Reports the slips that keep a customisation from parsing, and returns whether there was one.
/// The parser would blame the TEI's files for them.
bool check_errors(const P4Customisation& customisation, Diagnostics& diagnostics);

/// Warns of those that pass in silence.
void check_warnings(const P4Customisation& customisation, Diagnostics& diagnostics);

}  // namespace oddsmith::p4
