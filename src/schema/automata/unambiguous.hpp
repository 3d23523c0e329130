#pragma once

#include "schema/automata/automaton.hpp"

/// This header makes a deterministic particle from an automaton, by the method of Brüggemann-Klein
/// and Wood ("One-Unambiguous Regular Languages", 1998).
namespace oddsmith::automata {

/// The automaton must be minimal. Returns nothing if its language has no deterministic particle, or
/// if finding one takes more than `steps`. Each leaf is labelled with `classes`.
std::optional<Particle> unambiguous_particle(const Automaton& automaton, const Alphabet& alphabet,
                                             const std::vector<const Definition*>& classes,
                                             std::size_t steps);

}  // namespace oddsmith::automata
