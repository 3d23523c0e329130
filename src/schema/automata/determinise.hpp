#pragma once

#include "schema/automata/particle.hpp"

namespace oddsmith::automata {

/// Whether each child can be matched to one leaf without looking ahead, as DTDs and XSD demand.
/// An interleave never counts as deterministic.
bool is_deterministic(const Particle& particle);

struct Determinised {
  Particle particle;
  bool is_exact = true;  ///< If not, it accepts more.
};

/// A deterministic particle that is equal to the given one if there is such, and not too large.
Determinised determinise(Particle particle);

}  // namespace oddsmith::automata
