#pragma once

#include "schema/automata/automaton.hpp"

namespace oddsmith::automata {

/// A deterministic particle for the language of a minimal automaton, by the method of
/// Brüggemann-Klein and Wood ("One-Unambiguous Regular Languages", 1998). Nothing if there is
/// none, or if finding it takes more than `steps`. Each leaf is labelled with `classes`.
std::optional<Particle> unambiguous_particle(const Automaton& automaton, const Alphabet& alphabet,
                                             const std::vector<const Definition*>& classes,
                                             std::size_t steps);

}  // namespace oddsmith::automata
