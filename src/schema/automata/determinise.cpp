#include "schema/automata/determinise.hpp"

#include <set>

#include "schema/automata/unambiguous.hpp"

namespace oddsmith::automata {
namespace {

struct FirstFollowLast {
  SymbolSet first;
  SymbolSet follow_last;  ///< These symbols can continue a word that is complete already.
};

/// Returns nothing if the particle is not deterministic.
std::optional<FirstFollowLast> first_follow_last(const Particle& particle);

std::optional<FirstFollowLast> first_follow_last_of_group(const Particle& group) {
  if (group.connector == Connector::interleave) return std::nullopt;
  const bool is_choice = group.connector == Connector::alternate;
  FirstFollowLast all;
  bool is_at_start = true;
  for (const auto& child : group.children) {
    const auto sets = first_follow_last(child);
    if (!sets || (is_at_start && all.first.intersects(sets->first))) return std::nullopt;
    if (!is_choice) {
      if (all.follow_last.intersects(sets->first)) return std::nullopt;
      if (!child.is_nullable()) all.follow_last = {};
      if (child.is_nullable() && &child != group.children.data()) all.follow_last |= sets->first;
    }
    all.follow_last |= sets->follow_last;
    if (is_at_start) all.first |= sets->first;
    is_at_start = is_at_start && (is_choice || child.is_nullable());
  }
  return all;
}

std::optional<FirstFollowLast> first_follow_last(const Particle& particle) {
  auto sets = particle.kind == Particle::Kind::group ? first_follow_last_of_group(particle)
                                                     : FirstFollowLast{particle.symbols};
  if (!sets || particle.occurs.max == 1) return sets;
  Particle body = particle;
  body.occurs = {};
  if (sets->follow_last.intersects(sets->first) ||
      (body.is_nullable() && particle.occurs != zero_or_more))
    return std::nullopt;
  if (particle.occurs.min < particle.occurs.max) sets->follow_last |= sets->first;
  return sets;
}

/// Holds a particle's automaton, and a bound on how much its rewriting may grow.
class DeterminisationInput {
 public:
  explicit DeterminisationInput(const Particle& particle)
      : alphabet_(alphabet_of(particle)),
        automaton_(automaton_of(particle, alphabet_)),
        classes_(particle.all_symbols().classes),
        steps_(150 + 6 * particle.leaf_count()) {}

  std::optional<Particle> exact() const { return automaton_ ? rewrite(*automaton_) : std::nullopt; }

  /// Adds a move, or else merges as few states as possible, until a deterministic particle exists.
  std::optional<Particle> wider() const {
    constexpr std::size_t max_states = 24;
    if (!automaton_ || automaton_->size() > max_states) return std::nullopt;
    if (auto result = with_one_more_move(*automaton_)) return result;
    for (Automaton current = *automaton_; current.size() > 1;) {
      auto candidates = merges_of(current);
      const std::size_t best = candidates.front().size();
      for (const auto& candidate : candidates) {
        if (candidate.size() < best) break;
        if (auto result = rewrite(candidate)) return result;
      }
      current = std::move(candidates.front());
    }
    return std::nullopt;
  }

 private:
  std::optional<Particle> rewrite(const Automaton& automaton) const {
    auto result = unambiguous_particle(automaton, alphabet_, classes_, steps_);
    return result && is_deterministic(*result) ? result : std::nullopt;
  }

  /// Often two states where a word may end differ in just one way to go on, as in (a, b)*, a?.
  std::optional<Particle> with_one_more_move(const Automaton& automaton) const {
    for (std::size_t taker = 0; taker < automaton.size(); ++taker) {
      const auto reached = automaton.reachable_from(taker);
      std::set<std::pair<std::size_t, std::size_t>> moves;
      for (std::size_t giver = 0; giver < automaton.size(); ++giver) {
        if (!reached[giver] || !automaton.reachable_from(giver)[taker]) continue;
        for (std::size_t letter = 0; letter < automaton.letters(); ++letter)
          moves.emplace(letter, automaton.states[giver].next[letter]);
      }
      for (const auto& [letter, target] : moves) {
        if (target == Automaton::none || automaton.states[taker].next[letter] != Automaton::none)
          continue;
        Automaton candidate = automaton;
        candidate.states[taker].next[letter] = target;
        if (auto result = rewrite(candidate.minimal())) return result;
      }
    }
    return std::nullopt;
  }

  /// Returns the largest first. Ambiguity lies in cycles, so states on a common one go before
  /// others.
  static std::vector<Automaton> merges_of(const Automaton& automaton) {
    std::vector<std::vector<bool>> reaches;
    for (std::size_t i = 0; i < automaton.size(); ++i)
      reaches.push_back(automaton.reachable_from(i));
    std::vector<Automaton> merges;
    for (const bool needs_cycle : {true, false}) {
      for (std::size_t a = 0; a < automaton.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
          if (!needs_cycle || (reaches[a][b] && reaches[b][a]))
            merges.push_back(automaton.merged(a, b));
        }
      }
      if (!merges.empty()) break;
    }
    std::stable_sort(merges.begin(), merges.end(),
                     [](auto& a, auto& b) { return a.size() > b.size(); });
    return merges;
  }

  Alphabet alphabet_;
  std::optional<Automaton> automaton_;
  std::vector<const Definition*> classes_;
  std::size_t steps_;
};

Particle in_any_order(const Particle& particle) {
  return repeat(particle.all_symbols(), particle.is_nullable() ? zero_or_more : one_or_more);
}

/// Rewrites the smallest parts that are ambiguous by themselves, so that the rest keeps its shape.
Particle rewrite_parts(const Particle& particle) {
  return transform(particle, [](const Particle& part) {
    return is_deterministic(part) ? part : DeterminisationInput(part).exact().value_or(part);
  });
}

}  // namespace

bool is_deterministic(const Particle& particle) { return first_follow_last(particle).has_value(); }

Determinised determinise(Particle particle) {
  if (is_deterministic(particle)) return {std::move(particle)};
  particle = rewrite_parts(particle);
  if (is_deterministic(particle)) return {std::move(particle)};
  const DeterminisationInput input(particle);
  if (auto exact = input.exact()) return {std::move(*exact)};

  // From here on the result is wider. What makes automata large goes first.
  Particle simpler = transform(particle, [](const Particle& part) {
    return part.is_group(Connector::interleave) ? in_any_order(part) : part;
  });
  if (simpler == particle) {
    if (auto wider = input.wider()) return {std::move(*wider), false};
    simpler = relax_counts(particle, 1);
  }
  if (simpler == particle) return {in_any_order(particle), false};
  Particle result = determinise(std::move(simpler)).particle;
  const bool is_exact = are_equivalent(particle, result);
  return {std::move(result), is_exact};
}

}  // namespace oddsmith::automata
