#pragma once

#include "legacy/classic/classic_odd.hpp"

/// Each output is in the syntax of the ClassicOdd that it comes from.
namespace oddsmith::classic {

/// OddP2X: the prose, with its tag lists and fragments spelt out, and without the crystals.
std::string p2x(const TagSet& tags);

/// OddRef: the crystals in alphabetical order, with what can be worked out about each.
std::string ref(const ClassicOdd& odd);

/// A tagList or an adList as a glossary.
xml::ElementValue glossary_for(const xml::ElementValue& request, const TagSet& tags);

/// With all tags written out. `prolog` is for SGML.
std::string serialize(const xml::ElementValue& root, const Source& source, std::string_view prolog);

}  // namespace oddsmith::classic
