#pragma once

#include "legacy/sgml/parser.hpp"

namespace oddsmith::dtd_import {

/// A note for each kind of thing in the DTD that P5 cannot say.
void report_approximations(const dtd::Dtd& dtd, Diagnostics& diagnostics);

/// Neither kind of ODD has these.
void report_short_references(const sgml::ParseResult& parsed, Diagnostics& diagnostics);

}  // namespace oddsmith::dtd_import
