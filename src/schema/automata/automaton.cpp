#include "schema/automata/automaton.hpp"

#include <map>
#include <numeric>

namespace oddsmith::automata {
namespace {

using Row = std::vector<std::size_t>;
constexpr auto none = Automaton::none;

/// Numbers things in the order in which they are met.
template <class Key>
class Numbering {
 public:
  std::size_t of(Key key) {
    const auto [entry, is_new] = numbers_.try_emplace(std::move(key), keys_.size());
    if (is_new) keys_.push_back(&entry->first);
    return entry->second;
  }
  const Key& operator[](std::size_t number) const { return *keys_[number]; }
  std::size_t size() const { return keys_.size(); }

 private:
  std::map<Key, std::size_t> numbers_;
  std::vector<const Key*> keys_;
};

/// Returns for each state the number of its class of equivalent states, or `none` where nothing is
/// accepted.
Row equivalence_classes(const Automaton& automaton) {
  Row classes(automaton.size(), none);
  for (;;) {
    Numbering<Row> signatures;
    Row finer;
    for (const auto& state : automaton.states) {
      Row signature;
      signature.reserve(state.next.size() + 1);
      for (const auto target : state.next)
        signature.push_back(target == none ? none : classes[target]);
      signature.push_back(state.is_final ? 0 : none);
      const bool is_dead =
          std::all_of(signature.begin(), signature.end(), [](auto each) { return each == none; });
      finer.push_back(is_dead ? none : signatures.of(std::move(signature)));
    }
    if (finer == classes) return classes;
    classes = std::move(finer);
  }
}

struct TooLarge {};

/// Applies Thompson's construction, and then the subset construction.
class Builder {
 public:
  explicit Builder(const Alphabet& alphabet) : alphabet_(alphabet) {}

  Automaton build(const Particle& particle) {
    const std::size_t last = add(particle, fresh());
    Numbering<Row> subsets;
    subsets.of(closure({0}));
    Automaton result;
    while (result.size() < subsets.size()) {
      if (result.size() > max_subsets) throw TooLarge();
      const Row& subset = subsets[result.size()];
      Automaton::State state{contains(subset, last)};
      for (auto& targets : moves_from(subset))
        state.next.push_back(targets.empty() ? none : subsets.of(closure(std::move(targets))));
      result.states.push_back(std::move(state));
    }
    return result.minimal();
  }

 private:
  static constexpr std::size_t max_states = 5000;
  static constexpr std::size_t max_subsets = 300;

  struct State {
    Row epsilon_moves;
    std::vector<std::pair<std::size_t, std::size_t>> moves;
  };

  std::size_t fresh() {
    if (states_.size() > max_states) throw TooLarge();
    states_.emplace_back();
    return states_.size() - 1;
  }

  void link(std::size_t from, std::size_t to) { states_[from].epsilon_moves.push_back(to); }

  /// Each of these adds a path from a state, and returns the state where it ends.
  std::size_t add(const Particle& particle, std::size_t from) {
    const auto [min, max] = particle.occurs;
    for (unsigned i = 0; i < min; ++i) from = add_once(particle, from);
    const std::size_t end = fresh();
    link(from, end);
    if (max == Occurs::unbounded) {
      link(add_once(particle, end), end);
      return end;
    }
    for (unsigned i = min; i < max; ++i) {
      from = add_once(particle, from);
      link(from, end);
    }
    return end;
  }

  std::size_t add_once(const Particle& particle, std::size_t from) {
    if (particle.is_group(Connector::interleave)) return add_interleave(particle, from);
    if (particle.is_group(Connector::sequence) || particle.kind == Particle::Kind::empty) {
      for (const auto& child : particle.children) from = add(child, from);
      return from;
    }
    const std::size_t end = fresh();
    for (const auto& child : particle.children) link(add(child, from), end);
    for (std::size_t letter = 0; letter < alphabet_.size(); ++letter) {
      if (particle.symbols.intersects(alphabet_[letter]))
        states_[from].moves.emplace_back(letter, end);
    }
    return end;
  }

  /// Adds the product of the members' automata, in which any one of them moves at a time.
  std::size_t add_interleave(const Particle& particle, std::size_t from) {
    std::vector<Automaton> members;
    for (const auto& child : particle.children) members.push_back(Builder(alphabet_).build(child));
    const std::size_t end = fresh();
    Numbering<Row> tuples;
    const auto state_of = [&](Row tuple) {
      const std::size_t state = end + 1 + tuples.of(std::move(tuple));
      return state == states_.size() ? fresh() : state;
    };
    link(from, state_of(Row(members.size())));
    for (std::size_t done = 0; done < tuples.size(); ++done) {
      bool is_final = true;
      for (std::size_t i = 0; i < members.size(); ++i) {
        const auto& own = members[i].states[tuples[done][i]];
        is_final = is_final && own.is_final;
        for (std::size_t letter = 0; letter < alphabet_.size(); ++letter) {
          if (own.next[letter] == none) continue;
          Row moved = tuples[done];
          moved[i] = own.next[letter];
          const std::size_t target = state_of(std::move(moved));
          states_[end + 1 + done].moves.emplace_back(letter, target);
        }
      }
      if (is_final) link(end + 1 + done, end);
    }
    return end;
  }

  std::vector<Row> moves_from(const Row& subset) const {
    std::vector<Row> targets(alphabet_.size());
    for (const auto state : subset) {
      for (const auto& [letter, target] : states_[state].moves) targets[letter].push_back(target);
    }
    return targets;
  }

  Row closure(Row pending) const {
    std::vector<bool> seen(states_.size());
    Row result;
    while (!pending.empty()) {
      const std::size_t state = pending.back();
      pending.pop_back();
      if (seen[state]) continue;
      seen[state] = true;
      result.push_back(state);
      pending.insert(pending.end(), states_[state].epsilon_moves.begin(),
                     states_[state].epsilon_moves.end());
    }
    std::sort(result.begin(), result.end());
    return result;
  }

  const Alphabet& alphabet_;
  std::vector<State> states_;
};

void refine(Alphabet& alphabet, const Particle& particle) {
  for (const auto& child : particle.children) refine(alphabet, child);
  SymbolSet unseen = particle.symbols;
  for (std::size_t i = 0, count = alphabet.size(); i < count && !unseen.empty(); ++i) {
    if (!alphabet[i].intersects(unseen)) continue;
    SymbolSet outside = alphabet[i] - unseen;
    unseen -= alphabet[i];
    alphabet[i] -= outside;
    if (!outside.empty()) alphabet.push_back(std::move(outside));
  }
  if (!unseen.empty()) alphabet.push_back(std::move(unseen));
}

}  // namespace

Alphabet alphabet_of(const Particle& particle) {
  Alphabet alphabet;
  refine(alphabet, particle);
  return alphabet;
}

Automaton Automaton::minimal(std::size_t start) const {
  const Row classes = equivalence_classes(*this);
  Row numbers(size(), none);
  Row representatives{start};
  if (classes[start] != none) numbers[classes[start]] = 0;
  Automaton result;
  while (result.size() < representatives.size()) {
    State state = states[representatives[result.size()]];
    for (auto& target : state.next) {
      if (target != none && classes[target] != none && numbers[classes[target]] == none) {
        numbers[classes[target]] = representatives.size();
        representatives.push_back(target);
      }
      target = target == none || classes[target] == none ? none : numbers[classes[target]];
    }
    result.states.push_back(std::move(state));
  }
  return result;
}

std::vector<bool> Automaton::reachable_from(std::size_t start) const {
  std::vector<bool> reached(size());
  for (Row pending{start}; !pending.empty();) {
    const std::size_t state = pending.back();
    pending.pop_back();
    if (state == none || reached[state]) continue;
    reached[state] = true;
    pending.insert(pending.end(), states[state].next.begin(), states[state].next.end());
  }
  return reached;
}

Automaton Automaton::merged(std::size_t a, std::size_t b) const {
  Automaton result = *this;
  Row leader(size());
  std::iota(leader.begin(), leader.end(), 0);
  for (std::vector pairs{std::pair(a, b)}; !pairs.empty();) {
    const auto [kept, gone] =
        std::minmax({leader[pairs.back().first], leader[pairs.back().second]});
    pairs.pop_back();
    if (kept == gone) continue;
    std::replace(leader.begin(), leader.end(), gone, kept);
    State& survivor = result.states[kept];
    survivor.is_final = survivor.is_final || result.states[gone].is_final;
    for (std::size_t letter = 0; letter < letters(); ++letter) {
      const std::size_t other = result.states[gone].next[letter];
      if (survivor.next[letter] == none) survivor.next[letter] = other;
      if (other != none) pairs.emplace_back(survivor.next[letter], other);
    }
  }
  for (auto& state : result.states) {
    for (auto& target : state.next) target = target == none ? none : leader[target];
  }
  return result.minimal();
}

std::optional<Automaton> automaton_of(const Particle& particle, const Alphabet& alphabet) {
  try {
    return Builder(alphabet).build(particle);
  } catch (const TooLarge&) {
    return std::nullopt;
  }
}

bool are_equivalent(const Particle& a, const Particle& b) {
  if (a == b) return true;
  Alphabet alphabet = alphabet_of(a);
  refine(alphabet, b);
  const auto first = automaton_of(a, alphabet);
  return first && first == automaton_of(b, alphabet);
}

}  // namespace oddsmith::automata
