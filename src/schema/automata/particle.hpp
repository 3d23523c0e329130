#pragma once

#include <functional>

#include "schema/automata/symbol_set.hpp"
#include "schema/model/rng_grammar.hpp"

/// This header defines particles, which are regular expressions over the children of an element.
namespace oddsmith::automata {

/// The functions below keep a particle simplified.
struct Particle {
  enum class Kind { empty, never, leaf, group };

  Kind kind = Kind::empty;
  Connector connector = Connector::sequence;
  Occurs occurs;
  SymbolSet symbols;  ///< A leaf matches any one of these.
  /// These are the model classes that a leaf was made of.
  std::vector<const Definition*> classes;
  std::vector<Particle> children;

  static Particle never() { return {Kind::never}; }
  static Particle leaf(SymbolSet symbols, std::vector<const Definition*> classes = {});

  bool is_leaf() const { return kind == Kind::leaf; }
  bool is_group(Connector wanted) const { return kind == Kind::group && connector == wanted; }
  bool is_nullable() const;

  /// Returns one leaf with every symbol and class in this.
  Particle all_symbols() const;
  std::size_t leaf_count() const;

  friend bool operator==(const Particle&, const Particle&) = default;
};

Particle combine(Connector connector, std::vector<Particle> members);
Particle combine(Connector connector, Particle first, Particle second);

Particle repeat(Particle particle, Occurs occurs);

/// Rebuilds a particle from the bottom up. `change` gets each leaf and group, without its counts.
Particle transform(const Particle& particle, const std::function<Particle(Particle)>& change);

/// Makes every count above `max_count` open-ended.
Particle relax_counts(const Particle& particle, unsigned max_count);

}  // namespace oddsmith::automata
