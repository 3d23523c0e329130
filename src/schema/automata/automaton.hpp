#pragma once

#include <optional>

#include "schema/automata/particle.hpp"

/// This header turns particles into minimal deterministic automata, by Thompson's construction, the
/// subset construction and Moore's partition refinement.
namespace oddsmith::automata {

/// An alphabet lists the sets of symbols that a particle does not tell apart. Automata read their
/// numbers as letters.
using Alphabet = std::vector<SymbolSet>;

Alphabet alphabet_of(const Particle& particle);

/// This is a deterministic finite automaton. It starts in state 0.
struct Automaton {
  static constexpr std::size_t none = static_cast<std::size_t>(-1);

  struct State {
    bool is_final = false;
    std::vector<std::size_t> next;  ///< It has a state, or `none`, for each letter.

    friend bool operator==(const State&, const State&) = default;
  };

  std::vector<State> states;

  std::size_t size() const { return states.size(); }
  std::size_t letters() const { return states.front().next.size(); }

  /// Returns the minimal automaton for what is accepted from `start`. Equal languages give equal
  /// results.
  Automaton minimal(std::size_t start = 0) const;

  /// Tells for each state whether some word leads to it from `start`.
  std::vector<bool> reachable_from(std::size_t start) const;

  /// Returns the automaton with two states made one, and as many more as it takes to stay
  /// deterministic. The result accepts all that this one does.
  Automaton merged(std::size_t a, std::size_t b) const;

  friend bool operator==(const Automaton&, const Automaton&) = default;
};

/// Returns the minimal automaton, or nothing if it would have very many states.
std::optional<Automaton> automaton_of(const Particle& particle, const Alphabet& alphabet);

/// Tells whether two particles accept the same. Returns false also where that is too costly to
/// tell.
bool are_equivalent(const Particle& a, const Particle& b);

}  // namespace oddsmith::automata
