#pragma once

#include "legacy/classic/fragments.hpp"
#include "legacy/classic/source.hpp"

namespace oddsmith::classic {

/// A classic ClassicOdd with its references followed.
struct TagSet {
  /// Reports what is amiss, short of what only a parser of the DTD can tell. Throws DiagnosticError
  /// at a cycle.
  TagSet(Source read, const std::string& title, Diagnostics& diagnostics);

  /// What a tagDesc or an adList describes; null if there is no such crystal.
  const Crystal* subject_of(const xml::ElementValue& request) const;
  /// The attDefs that it asks for.
  std::vector<const xml::ElementValue*> attributes_for(const xml::ElementValue& request) const;

  Source source;
  Crystals crystals;
  Fragments fragments;
};

}  // namespace oddsmith::classic
