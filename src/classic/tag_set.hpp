#pragma once

#include "classic/fragments.hpp"
#include "classic/source.hpp"

namespace oddsmith::classic {

/// A classic Odd with its references followed.
struct TagSet {
  /// Reports what is amiss, short of what only a parser of the DTD can tell. Throws Failure at a
  /// cycle.
  TagSet(Source read, const std::string& title, Diagnostics& diagnostics);

  /// What a tagDesc or an adList describes; null if there is no such crystal.
  const Crystal* subject_of(const xml::Sketch& request) const;
  /// The attDefs that it asks for.
  std::vector<const xml::Sketch*> attributes_for(const xml::Sketch& request) const;

  Source source;
  Crystals crystals;
  Fragments fragments;
};

}  // namespace oddsmith::classic
