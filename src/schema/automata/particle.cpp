#include "schema/automata/particle.hpp"

#include <utility>

namespace oddsmith::automata {
namespace {

/// Tells whether the count is once, ?, + or *.
bool is_plain(Occurs occurs) {
  return occurs.min <= 1 && (occurs.max == 1 || occurs.max == Occurs::unbounded);
}

bool all_nullable(const std::vector<Particle>& particles) {
  return std::all_of(particles.begin(), particles.end(),
                     [](const auto& each) { return each.is_nullable(); });
}

void absorb(Particle& leaf, const Particle& other) {
  leaf.symbols |= other.symbols;
  for (const Definition* each : other.classes) {
    if (!contains(leaf.classes, each)) leaf.classes.push_back(each);
  }
}

Particle group_of(Connector connector, std::vector<Particle> members) {
  if (members.size() == 1) return std::move(members.front());
  if (members.empty()) return connector == Connector::alternate ? Particle::never() : Particle{};
  return {.kind = Particle::Kind::group, .connector = connector, .children = std::move(members)};
}

/// Single symbols join into one leaf, and an empty branch makes the choice optional.
Particle choice_of(std::vector<Particle> members) {
  const bool is_optional =
      std::erase_if(members, [](auto& each) { return each.kind == Particle::Kind::empty; }) > 0;
  std::vector<Particle> branches;
  for (auto& member : members) {
    const auto is_single = [](const Particle& each) {
      return each.is_leaf() && each.occurs.is_once();
    };
    const auto twin = is_single(member) ? std::find_if(branches.begin(), branches.end(), is_single)
                                        : branches.end();
    if (twin != branches.end()) {
      absorb(*twin, member);
    } else if (member.kind != Particle::Kind::never) {
      branches.push_back(std::move(member));
    }
  }
  return repeat(group_of(Connector::alternate, std::move(branches)),
                is_optional ? optionally : Occurs{});
}

/// Returns the body of a repetition without the repeats that the outer one makes needless: (a* |
/// b?)* is (a | b)*.
Particle strip_inner_repeats(Particle body) {
  if (!is_plain(body.occurs)) return body;
  body.occurs = {};
  const bool is_choice = body.is_group(Connector::alternate) ||
                         (body.is_group(Connector::sequence) && all_nullable(body.children));
  if (!is_choice) return body;
  for (auto& child : body.children) child = strip_inner_repeats(std::move(child));
  return combine(Connector::alternate, std::move(body.children));
}

}  // namespace

Particle Particle::leaf(SymbolSet symbols, std::vector<const Definition*> classes) {
  if (symbols.empty()) return never();
  return {
      .kind = Particle::Kind::leaf, .symbols = std::move(symbols), .classes = std::move(classes)};
}

bool Particle::is_nullable() const {
  if (kind == Particle::Kind::empty || occurs.min == 0) return true;
  if (kind != Particle::Kind::group) return false;
  if (connector != Connector::alternate) return all_nullable(children);
  return std::any_of(children.begin(), children.end(),
                     [](const auto& each) { return each.is_nullable(); });
}

Particle Particle::all_symbols() const {
  Particle all{.symbols = symbols, .classes = classes};
  for (const auto& child : children) absorb(all, child.all_symbols());
  return leaf(std::move(all.symbols), std::move(all.classes));
}

std::size_t Particle::leaf_count() const {
  std::size_t count = is_leaf() ? 1 : 0;
  for (const auto& child : children) count += child.leaf_count();
  return count;
}

Particle combine(Connector connector, std::vector<Particle> members) {
  std::vector<Particle> flat;
  flat.reserve(members.size());
  for (auto& member : members) {
    if (member.is_group(connector) && member.occurs.is_once()) {
      std::move(member.children.begin(), member.children.end(), std::back_inserter(flat));
    } else {
      flat.push_back(std::move(member));
    }
  }
  if (connector == Connector::alternate) return choice_of(std::move(flat));
  if (std::any_of(flat.begin(), flat.end(),
                  [](auto& each) { return each.kind == Particle::Kind::never; }))
    return Particle::never();
  std::erase_if(flat, [](auto& each) { return each.kind == Particle::Kind::empty; });
  return group_of(connector, std::move(flat));
}

Particle combine(Connector connector, Particle first, Particle second) {
  std::vector<Particle> members;
  members.reserve(2);
  members.push_back(std::move(first));
  members.push_back(std::move(second));
  return combine(connector, std::move(members));
}

Particle repeat(Particle particle, Occurs occurs) {
  if (occurs.is_once() || particle.kind == Particle::Kind::empty) return particle;
  if (particle.kind == Particle::Kind::never) return occurs.min == 0 ? Particle{} : particle;
  const bool is_nullable = particle.is_nullable();
  if (is_nullable && occurs.max == 1) return particle;
  if (is_nullable) occurs.min = 0;
  if (occurs.max == Occurs::unbounded && occurs.min <= 1)
    particle = strip_inner_repeats(std::move(particle));
  if (occurs == optionally && particle.occurs.min == 1) {
    particle.occurs.min = 0;
    return particle;
  }
  if (!particle.occurs.is_once())
    particle = {.kind = Particle::Kind::group, .children = {std::move(particle)}};
  particle.occurs = occurs;
  return particle;
}

Particle transform(const Particle& particle, const std::function<Particle(Particle)>& change) {
  if (particle.kind != Particle::Kind::group) {
    return particle.is_leaf() ? repeat(change(particle.all_symbols()), particle.occurs) : particle;
  }
  std::vector<Particle> members;
  for (const auto& child : particle.children) members.push_back(transform(child, change));
  Particle joined = combine(particle.connector, std::move(members));
  return repeat(joined.kind == Particle::Kind::group && joined.occurs.is_once()
                    ? change(std::move(joined))
                    : joined,
                particle.occurs);
}

Particle relax_counts(const Particle& particle, unsigned max_count) {
  Particle once = particle;
  const auto [min, max] = std::exchange(once.occurs, {});
  if (once.kind == Particle::Kind::group) {
    for (auto& child : once.children) child = relax_counts(child, max_count);
    once = combine(once.connector, std::move(once.children));
  }
  return repeat(std::move(once),
                {std::min(min, max_count), max > max_count ? Occurs::unbounded : max});
}

}  // namespace oddsmith::automata
