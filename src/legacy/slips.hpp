#pragma once

#include "legacy/p4.hpp"

namespace oddsmith::legacy {

/// Reports the slips that keep a customisation from parsing, and returns whether there was one.
/// The parser would blame the TEI's files for them.
bool report_fatal_slips(const Customisation& customisation, Diagnostics& diagnostics);

/// Warns of those that pass in silence.
void report_silent_slips(const Customisation& customisation, Diagnostics& diagnostics);

}  // namespace oddsmith::legacy
