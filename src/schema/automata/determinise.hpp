#pragma once

#include "schema/automata/particle.hpp"

/// This header rewrites content models so that they are deterministic, as DTDs and XSD demand
/// (Unique Particle Attribution). The test uses the first and follow-last sets of Brüggemann-Klein
/// and Wood.
namespace oddsmith::automata {

/// Tells whether each child can be matched to one leaf without looking ahead. An interleave never
/// counts as deterministic.
bool is_deterministic(const Particle& particle);

struct Determinised {
  Particle particle;
  bool is_exact = true;  ///< If this is false, the particle accepts more.
};

/// Returns a deterministic particle. It is equivalent to the given one if such a particle exists
/// and is not too large.
Determinised determinise(Particle particle);

}  // namespace oddsmith::automata
