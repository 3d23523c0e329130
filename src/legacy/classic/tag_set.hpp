#pragma once

#include "legacy/classic/fragments.hpp"
#include "legacy/classic/source.hpp"

/// This header resolves and checks the crystals and fragments of a classic Odd.
namespace oddsmith::classic {

/// This is a classic Odd with its references resolved.
struct TagSet {
  /// Reports what is amiss, short of what only a parser of the DTD can tell. Throws DiagnosticError
  /// at a cycle.
  TagSet(Source read, const std::string& title, Diagnostics& diagnostics);

  /// Returns the crystal that a tagDesc or an adList describes, or null if there is none.
  const Crystal* subject_of(const xml::ElementValue& request) const;
  /// Returns the attDefs that a tagDesc or an adList asks for.
  std::vector<const xml::ElementValue*> attributes_for(const xml::ElementValue& request) const;

  Source source;
  Crystals crystals;
  Fragments fragments;
};

}  // namespace oddsmith::classic
