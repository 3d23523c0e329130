#pragma once

#include <string>

#include "legacy/classic/tag_set.hpp"

/// This header does the work of OddP2X, the processor of the 1991 system that made the prose of
/// the Guidelines.
namespace oddsmith::classic {

/// Returns the prose with its tag lists and fragments written out, and without the crystals. It is
/// in the syntax of the Odd that it comes from.
std::string p2x(const TagSet& tags);

/// Returns a tagList or an adList as a glossary.
xml::ElementValue glossary_for(const xml::ElementValue& request, const TagSet& tags);

}  // namespace oddsmith::classic
