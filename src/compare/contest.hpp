#pragma once

#include "compare/side.hpp"
#include "values/excess.hpp"

namespace oddsmith::compare {

/// Asks what one side allows that the other does not.
struct Contest {
  Contest(Side& wide, Side& narrow) : mine(wide), theirs(narrow) {}

  Side& mine;
  Side& theirs;
  values::Excess excess{mine.values, theirs.values};
};

/// Some way into an element: what my pattern still expects, and what each of its rivals does. The
/// rivals are their patterns that an element of this name could match.
struct Stage {
  const Node* mine;
  Nodes theirs;

  friend auto operator<=>(const Stage&, const Stage&) = default;
};

/// A way to get there.
struct Opening {
  Stage stage;
  Parts attributes;
};

/// A way to go on to the end that my pattern allows.
struct Ending {
  std::vector<bool> is_allowed;  ///< By each rival.
  Parts parts;
};

/// An element that matches a leaf of mine, and of their leaves at most these.
struct Child {
  Nodes matches;
  const Specimen* specimen;
};

/// What may stand for each of my element leaves, by its id.
using Alphabet = std::vector<std::vector<Child>>;

/// The smallest element of each name, taken to match all their patterns of that name.
Alphabet alphabet_by_name(Contest& contest);

/// A start tag for each stage that start tags can lead to.
std::vector<Opening> openings(Contest& contest, const Shape& mine,
                              const std::vector<const Shape*>& rivals);

/// Enough endings that any other is allowed by all the rivals, or by at least the same as one of
/// these.
std::vector<Ending> endings(Contest& contest, const Stage& stage, const Alphabet& alphabet);

}  // namespace oddsmith::compare
