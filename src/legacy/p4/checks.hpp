#pragma once

#include "legacy/p4/customisation.hpp"

/// This header finds the common mistakes in the extension files of a TEI P3 or P4 customisation.
namespace oddsmith::p4 {

/// Reports the mistakes that keep a customisation from parsing, and returns whether there was one.
/// The parser would blame the TEI's files for them.
bool check_errors(const P4Customisation& customisation, Diagnostics& diagnostics);

/// Warns of the mistakes that a parser lets pass.
void check_warnings(const P4Customisation& customisation, Diagnostics& diagnostics);

}  // namespace oddsmith::p4
