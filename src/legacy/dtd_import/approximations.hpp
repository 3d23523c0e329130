#pragma once

#include "legacy/sgml/parser.hpp"

/// This header reports what a DTD loses when it is imported as an ODD.
namespace oddsmith::dtd_import {

/// Gives a note for each kind of thing in the DTD that P5 cannot say.
void report_approximations(const dtd::Dtd& dtd, Diagnostics& diagnostics);

/// Neither kind of ODD has short references.
void report_short_references(const sgml::ParseResult& parsed, Diagnostics& diagnostics);

}  // namespace oddsmith::dtd_import
