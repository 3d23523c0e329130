#include "schema/automata/unambiguous.hpp"

#include <map>

namespace oddsmith::automata {
namespace {

using State = Automaton::State;
using Result = std::optional<Particle>;

/// Tells whether `state` can do all that `other` can.
bool offers(const State& state, const State& other) {
  if (other.is_final && !state.is_final) return false;
  return std::equal(
      state.next.begin(), state.next.end(), other.next.begin(),
      [](auto own, auto others) { return others == Automaton::none || own == others; });
}

bool has_moves(const State& state) {
  return std::any_of(state.next.begin(), state.next.end(),
                     [](auto target) { return target != Automaton::none; });
}

void remove_moves(State& state, const State& moves) {
  for (std::size_t letter = 0; letter < state.next.size(); ++letter) {
    if (moves.next[letter] != Automaton::none) state.next[letter] = Automaton::none;
  }
}

/// Returns what comes before `join`, if every accepted word ends in what is accepted from there.
std::optional<Automaton> head_before(const Automaton& automaton, std::size_t join) {
  const State& tail = automaton.states[join];
  if (!has_moves(tail) || automaton.reachable_from(join)[0]) return std::nullopt;
  Automaton head = automaton;
  std::vector<bool> ends_early(head.size());
  for (std::size_t i = 0; i < head.size(); ++i) {
    State& state = head.states[i];
    const bool joins = offers(state, tail);
    ends_early[i] = state.is_final && !(joins && tail.is_final);
    state.is_final = joins;
    if (joins) remove_moves(state, tail);
  }
  const auto reached = head.reachable_from(0);
  for (std::size_t i = 0; i < head.size(); ++i) {
    if (reached[i] && ends_early[i]) return std::nullopt;
  }
  return head.minimal();
}

/// Returns the moves that all final states have in common.
State consistent_moves(const Automaton& automaton) {
  std::optional<State> common;
  for (const auto& state : automaton.states) {
    if (!state.is_final) continue;
    if (!common) common = State{false, state.next};
    for (std::size_t letter = 0; letter < state.next.size(); ++letter) {
      if (common->next[letter] != state.next[letter]) common->next[letter] = Automaton::none;
    }
  }
  return common.value_or(State{});
}

class Rewriter {
 public:
  Rewriter(const Alphabet& alphabet, const std::vector<const Definition*>& classes,
           std::size_t steps)
      : alphabet_(alphabet), classes_(classes), steps_(steps) {}

  Result rewrite(const Automaton& automaton) {
    if (!has_moves(automaton.states.front()))
      return automaton.states.front().is_final ? Particle{} : Particle::never();
    if (steps_ == 0) return std::nullopt;
    --steps_;
    if (Result result = as_sequence(automaton)) return result;
    const State loops = consistent_moves(automaton);
    return has_moves(loops) ? as_repetition(automaton, loops) : by_orbit(automaton);
  }

 private:
  /// The method itself would copy the tail into each branch, which doubles at every optional part.
  Result as_sequence(const Automaton& automaton) {
    for (std::size_t join = 1; join < automaton.size(); ++join) {
      const auto before = head_before(automaton, join);
      if (!before) continue;
      Result head = rewrite(*before);
      Result tail = head ? rewrite(automaton.minimal(join)) : std::nullopt;
      return head && tail ? Result(combine(Connector::sequence, std::move(*head), std::move(*tail)))
                          : std::nullopt;
    }
    return std::nullopt;
  }

  Result as_repetition(Automaton automaton, const State& loops) {
    for (auto& state : automaton.states) {
      if (state.is_final) remove_moves(state, loops);
    }
    Result head = rewrite(automaton.minimal());
    automaton.states.push_back(loops);
    Result body = head ? rewrite(automaton.minimal(automaton.size() - 1)) : std::nullopt;
    if (!head || !body) return std::nullopt;
    if (*head == *body) return repeat(std::move(*body), one_or_more);
    return combine(Connector::sequence, std::move(*head), repeat(std::move(*body), zero_or_more));
  }

  /// The orbit of the start is the states that lead back to it. All ways out of it must be alike.
  Result by_orbit(const Automaton& automaton) {
    std::vector<bool> in_orbit;
    for (std::size_t i = 0; i < automaton.size(); ++i)
      in_orbit.push_back(automaton.reachable_from(i)[0]);
    if (!contains(in_orbit, false)) return std::nullopt;
    Automaton orbit = automaton;
    std::optional<State> gate;
    for (std::size_t i = 0; i < orbit.size(); ++i) {
      if (!in_orbit[i]) continue;
      State exits = orbit.states[i];
      std::replace_if(
          exits.next.begin(), exits.next.end(),
          [&](auto target) { return target != Automaton::none && in_orbit[target]; },
          Automaton::none);
      if (!exits.is_final && !has_moves(exits)) continue;
      if (gate && *gate != exits) return std::nullopt;
      remove_moves(orbit.states[i], exits);
      orbit.states[i].is_final = true;
      gate = std::move(exits);
    }
    Result inside = rewrite(orbit.minimal());
    Result after = inside && gate ? branches(automaton, *gate) : std::nullopt;
    if (!inside || !after) return std::nullopt;
    return combine(Connector::sequence, std::move(*inside), std::move(*after));
  }

  /// Returns a choice of each move of `state`, followed by all that is accepted after it.
  Result branches(const Automaton& automaton, const State& state) {
    std::map<std::size_t, SymbolSet> by_target;
    for (std::size_t letter = 0; letter < state.next.size(); ++letter) {
      if (state.next[letter] != Automaton::none) by_target[state.next[letter]] |= alphabet_[letter];
    }
    std::vector<Particle> all;
    for (auto& [target, symbols] : by_target) {
      Result rest = rewrite(automaton.minimal(target));
      if (!rest) return std::nullopt;
      all.push_back(followed_by(Particle::leaf(std::move(symbols), classes_), std::move(*rest)));
    }
    if (state.is_final) all.emplace_back();
    return combine(Connector::alternate, std::move(all));
  }

  /// a, a* is written a+.
  static Particle followed_by(Particle leaf, Particle rest) {
    Particle& next =
        rest.is_group(Connector::sequence) && rest.occurs.is_once() ? rest.children.front() : rest;
    if (!next.is_leaf() || next.symbols != leaf.symbols || next.occurs != zero_or_more) {
      return combine(Connector::sequence, std::move(leaf), std::move(rest));
    }
    next.occurs = one_or_more;
    return rest;
  }

  const Alphabet& alphabet_;
  const std::vector<const Definition*>& classes_;
  std::size_t steps_;
};

}  // namespace

std::optional<Particle> unambiguous_particle(const Automaton& automaton, const Alphabet& alphabet,
                                             const std::vector<const Definition*>& classes,
                                             std::size_t steps) {
  return Rewriter(alphabet, classes, steps).rewrite(automaton);
}

}  // namespace oddsmith::automata
