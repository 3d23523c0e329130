#include "compare/inclusion.hpp"

#include "base/text.hpp"
#include "compare/pairings.hpp"

namespace oddsmith::compare {
namespace {

/// The fewer of their patterns a child matches, the more it can prove. A smaller one is
/// kept all the same, to fill the places that prove nothing.
bool outdoes(const Child& a, const Child& b) {
  return a.specimen->size <= b.specimen->size &&
         (a.specimen->is_certain || !b.specimen->is_certain) &&
         std::all_of(a.matches.begin(), a.matches.end(),
                     [&](auto* each) { return contains(b.matches, each); });
}

bool add_if_new(Child child, std::vector<Child>& children) {
  if (std::any_of(children.begin(), children.end(),
                  [&](auto& each) { return outdoes(each, child); }))
    return false;
  std::erase_if(children, [&](const Child& each) { return outdoes(child, each); });
  children.push_back(std::move(child));
  return true;
}

/// One of my element patterns under one of its names.
struct Entrant {
  const Element* element;
  Name name;
  Nodes rivals;
  std::optional<std::vector<Opening>> openings;
};

std::vector<Entrant> entrants_of(Contest& contest) {
  Representatives all;
  contest.mine.mention_elements(all);
  contest.theirs.mention_elements(all);
  std::vector<Entrant> entrants;
  for (const Element* element : contest.mine.elements()) {
    std::vector<Nodes> seen;
    for (const Name& name : all.in(element->names())) {
      Nodes rivals = contest.theirs.elements_named(name);
      if (!contains(seen, rivals))
        entrants.push_back({element, name, seen.emplace_back(std::move(rivals))});
    }
  }
  return entrants;
}

std::vector<Entrant> with_real_rivals(std::vector<Entrant> entrants, Contest& contest) {
  if (std::all_of(entrants.begin(), entrants.end(),
                  [](auto& each) { return each.rivals.size() <= 2; }))
    return entrants;
  const Pairings pairings(contest.mine, contest.theirs);
  for (Entrant& entrant : entrants)
    std::erase_if(entrant.rivals,
                  [&](const Node* rival) { return !pairings.has(entrant.element->node, rival); });
  return entrants;
}

Alphabet alphabet_of(const std::vector<Entrant>& entrants, Specimens& specimens) {
  Alphabet alphabet;
  for (const Entrant& entrant : entrants) {
    Specimen least = *specimens.least(*entrant.element);
    least.name = entrant.name;
    const std::size_t id = entrant.element->node->id;
    alphabet.resize(std::max(alphabet.size(), id + 1));
    add_if_new({entrant.rivals, specimens.keep(std::move(least))}, alphabet[id]);
  }
  return alphabet;
}

/// Works upwards from the leaves of documents. At first each element is taken to match all their
/// patterns of its name. Each round finds elements that match fewer, which their parents are then
/// tried with, until one is found that cannot be their root or nothing is new.
class Rounds {
 public:
  explicit Rounds(Contest& contest)
      : contest_(contest),
        mine_(contest.mine),
        entrants_(with_real_rivals(entrants_of(contest), contest)),
        alphabet_(alphabet_of(entrants_, mine_.specimens)),
        is_changed_(alphabet_.size(), true) {}

  const Specimen* run() && {
    // A smaller document often lies a little deeper than the first that is found.
    constexpr int patience = 2;
    const Specimen* root = nullptr;
    for (int round = 0, idle = 0; idle < patience; ++round) {
      const bool has_news = play(round == 0);
      const Specimen* earlier = std::exchange(root, unmatched_root());
      if (!has_news) break;
      idle = root != nullptr && root->is_certain && root == earlier ? idle + 1 : 0;
    }
    return root;
  }

 private:
  const Specimen* unmatched_root() {
    const Nodes& roots = contest_.theirs.children_in(contest_.theirs.start());
    const Specimen* best = nullptr;
    for (const Node* leaf : mine_.children_in(mine_.start())) {
      for (const auto& [matches, specimen] : alphabet_[leaf->id]) {
        const bool is_matched = std::any_of(matches.begin(), matches.end(),
                                            [&](auto* each) { return contains(roots, each); });
        if (!is_matched && (best == nullptr || specimen->size < best->size)) best = specimen;
      }
    }
    return best;
  }

  bool is_due(const Entrant& entrant, bool is_first) {
    if (entrant.rivals.empty()) return false;
    const Nodes& children = mine_.children_in(mine_.shape(*entrant.element).rest);
    return is_first || std::any_of(children.begin(), children.end(),
                                   [&](auto* each) -> bool { return is_changed_[each->id]; });
  }

  bool play(bool is_first) {
    endings_.clear();
    std::vector<Child> found;
    for (Entrant& entrant : entrants_) {
      if (!is_due(entrant, is_first)) continue;
      try {
        try_entrant(entrant, found);
      } catch (const Failure&) {
        found.push_back({{},
                         mine_.specimens.keep({Specimen::Sort::element,
                                               entrant.name,
                                               entrant.element->node,
                                               {},
                                               {},
                                               Specimen::Doubt::size})});
      }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](auto& a, auto& b) { return a.specimen->size < b.specimen->size; });
    is_changed_.assign(is_changed_.size(), false);
    for (Child& child : found) {
      const std::size_t id = child.specimen->leaf->id;
      if (add_if_new(std::move(child), alphabet_[id])) is_changed_[id] = true;
    }
    return contains(is_changed_, true);
  }

  void try_entrant(Entrant& entrant, std::vector<Child>& found) {
    if (!entrant.openings) {
      std::vector<const Shape*> rivals;
      for (const Node* leaf : entrant.rivals)
        rivals.push_back(&contest_.theirs.shape(*leaf->element));
      entrant.openings = openings(contest_, mine_.shape(*entrant.element), rivals);
    }
    for (const auto& [stage, attributes] : *entrant.openings) {
      auto known = endings_.find(stage);
      if (known == endings_.end())
        known = endings_.emplace(stage, endings(contest_, stage, alphabet_)).first;
      for (const auto& [is_allowed, parts] : known->second) {
        Specimen specimen{
            Specimen::Sort::element, entrant.name, entrant.element->node, {}, attributes};
        specimen.parts.insert(specimen.parts.end(), parts.begin(), parts.end());
        Child& child = found.emplace_back(Child{{}, mine_.specimens.keep(std::move(specimen))});
        for (std::size_t i = 0; i < is_allowed.size(); ++i) {
          if (is_allowed[i]) child.matches.push_back(entrant.rivals[i]);
        }
      }
    }
  }

  Contest& contest_;
  Side& mine_;
  std::vector<Entrant> entrants_;
  Alphabet alphabet_;
  std::vector<bool> is_changed_;
  std::map<Stage, std::vector<Ending>> endings_;
};

}  // namespace

Alphabet alphabet_by_name(Contest& contest) {
  return alphabet_of(entrants_of(contest), contest.mine.specimens);
}

const Specimen* find_counterexample(Contest& contest) { return Rounds(contest).run(); }

}  // namespace oddsmith::compare
