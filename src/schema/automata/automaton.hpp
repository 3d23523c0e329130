#pragma once

#include <optional>

#include "schema/automata/particle.hpp"

namespace oddsmith::automata {

/// Sets of symbols that a particle does not tell apart. Automata read their numbers as letters.
using Alphabet = std::vector<SymbolSet>;

Alphabet alphabet_of(const Particle& particle);

/// A deterministic finite automaton. It starts in state 0.
struct Automaton {
  static constexpr std::size_t none = static_cast<std::size_t>(-1);

  struct State {
    bool is_final = false;
    std::vector<std::size_t> next;  ///< For each letter a state, or `none`.

    friend bool operator==(const State&, const State&) = default;
  };

  std::vector<State> states;

  std::size_t size() const { return states.size(); }
  std::size_t letters() const { return states.front().next.size(); }

  /// The least automaton for what is accepted from `start`. Equal languages give equal results.
  Automaton minimal(std::size_t start = 0) const;

  /// For each state, whether some word leads to it from `start`.
  std::vector<bool> reachable_from(std::size_t start) const;

  /// With two states made one, and as many more as it takes to stay deterministic. It accepts
  /// all that this does.
  Automaton merged(std::size_t a, std::size_t b) const;

  friend bool operator==(const Automaton&, const Automaton&) = default;
};

/// The minimal automaton; nothing if it would have very many states.
std::optional<Automaton> automaton_of(const Particle& particle, const Alphabet& alphabet);

/// False also where that is too costly to tell.
bool are_equivalent(const Particle& a, const Particle& b);

}  // namespace oddsmith::automata
