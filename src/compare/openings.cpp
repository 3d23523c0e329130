#include <set>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "compare/contest.hpp"
#include "grammar/ids.hpp"
#include "xml/namespaces.hpp"

namespace oddsmith::compare {
namespace {

using Doubt = Specimen::Doubt;

/// An attribute that my element may have, and their leaves that match it.
struct Option {
  const Node* leaf;
  const Specimen* specimen;
  Nodes matches;
};

/// Whether they would hold a value to the rules for IDs where I do not. xml:id is an ID anyhow.
bool adds_id_rule(const Name& name, const Node& mine, const Node& theirs) {
  const std::string_view type = grammar::id_type(*theirs.first);
  return !type.empty() && type != grammar::id_type(*mine.first) && name != Name{"id", ns::xml};
}

/// Goes through the names one by one, with and without each. Ways that lead to the same stage
/// join again, so their number stays small.
class TagSearch {
 public:
  TagSearch(Contest& contest, const Shape& mine, const std::vector<const Shape*>& rivals)
      : contest_(contest), mine_(mine), rivals_(rivals) {}

  std::vector<Opening> run() && {
    const std::vector<Name> entangled = entangled_names();
    Stage start{mine_.rest};
    for (const Shape* rival : rivals_) {
      const bool can_match =
          std::all_of(rival->singles.begin(), rival->singles.end(), [&](auto& each) {
            return !each.is_required || mine_.find(each.name) != nullptr ||
                   contains(entangled, each.name);
          });
      start.theirs.push_back(can_match ? rival->rest : nothing_);
    }
    ways_.push_back({std::move(start)});
    for (const auto& single : mine_.singles) {
      if (single.is_required || !is_harmless(single)) branch(single.name);
    }
    for (const Name& name : entangled) branch(name);
    for (Opening& way : std::exchange(ways_, {})) {
      way.stage.mine = contest_.mine.derivatives.close(way.stage.mine);
      for (const Node*& each : way.stage.theirs) each = contest_.theirs.derivatives.close(each);
      add(std::move(way));
    }
    return std::move(ways_);
  }

 private:
  /// Names that no pattern mentions are alike but for their values, so it takes more than one of
  /// them only to get past wildcards that look at values.
  std::vector<Name> entangled_names() const {
    if (mine_.entangled.empty()) return {};
    Representatives all;
    std::set<std::pair<const Shape*, const Node*>> wildcards;
    std::vector<const Shape*> shapes = rivals_;
    shapes.push_back(&mine_);
    for (const Shape* shape : shapes) {
      for (const auto& single : shape->singles) all.add(names_of(*single.leaf));
      for (const Node* leaf : shape->entangled) {
        all.add(names_of(*leaf));
        if (!names_of(*leaf).is_finite() && leaf->first->kind != Kind::text)
          wildcards.emplace(shape, leaf);
      }
    }
    std::vector<Name> names;
    for (const Node* leaf : mine_.entangled) {
      for (const Name& name : all.in(names_of(*leaf), wildcards.size() + 1)) {
        if (!contains(names, name)) names.push_back(name);
      }
    }
    return names;
  }

  bool is_harmless(const Shape::Single& single) const {
    return std::all_of(rivals_.begin(), rivals_.end(), [&](const Shape* rival) {
      const Shape::Single* other = rival->find(single.name);
      return other != nullptr && !other->is_required &&
             contest_.excess.is_within(single.leaf->first, other->leaf->first) &&
             !adds_id_rule(single.name, *single.leaf, *other->leaf);
    });
  }

  std::vector<Option> options_for(const Name& name) const {
    Nodes leaves;
    Nodes types;
    for (const Shape* rival : rivals_) {
      for (const Node* leaf : rival->attributes_named(name)) {
        leaves.push_back(leaf);
        types.push_back(leaf->first);
      }
    }
    std::vector<Option> options;
    for (const Node* leaf : mine_.attributes_named(name)) {
      const auto offer = [&](const std::string& text, Doubt doubt, const Nodes& matches) {
        options.push_back(
            {leaf,
             contest_.mine.specimens.keep({Specimen::Sort::attribute, name, leaf, text, {}, doubt}),
             matches});
      };
      for (const auto& trial : contest_.excess.trials(leaf->first, types)) {
        Nodes matches;
        for (std::size_t i = 0; i < leaves.size(); ++i) {
          if (trial.is_allowed[i]) matches.push_back(leaves[i]);
        }
        offer(trial.text, trial.is_certain ? Doubt::none : Doubt::value, matches);
        if (std::erase_if(matches, [&](auto* each) { return adds_id_rule(name, *leaf, *each); }) >
            0)
          offer(trial.text, Doubt::id, matches);
      }
    }
    return options;
  }

  /// What is left of a pattern once it is settled which of its leaves of this name match, if any.
  static const Node* after(Side& side, const Shape& shape, const Node* state, const Name& name,
                           const Nodes* matches) {
    grammar::Pool& pool = side.pool();
    if (const Shape::Single* single = shape.find(name)) {
      const bool fits =
          matches == nullptr ? !single->is_required : contains(*matches, single->leaf);
      return fits ? state : pool.not_allowed();
    }
    if (matches != nullptr) state = side.derivatives.step(state, pool.set_of(*matches));
    return with_leaves(pool, state, grammar::holds_attribute, [&](const Node* leaf) {
      return names_of(*leaf).is_single() && name.is_in(names_of(*leaf)) ? pool.not_allowed() : leaf;
    });
  }

  void branch(const Name& name) {
    const std::vector<Option> options = options_for(name);
    const auto go_on = [&](Opening way, const Option* option) {
      const Nodes own{option == nullptr ? nullptr : option->leaf};
      way.stage.mine =
          after(contest_.mine, mine_, way.stage.mine, name, option == nullptr ? nullptr : &own);
      for (std::size_t i = 0; i < rivals_.size(); ++i) {
        way.stage.theirs[i] = after(contest_.theirs, *rivals_[i], way.stage.theirs[i], name,
                                    option == nullptr ? nullptr : &option->matches);
      }
      if (option != nullptr) way.attributes.push_back(option->specimen);
      add(std::move(way));
    };
    for (const Opening& way : std::exchange(ways_, {})) {
      go_on(way, nullptr);
      for (const Option& option : options) go_on(way, &option);
    }
  }

  void add(Opening way) {
    if (contest_.mine.specimens.least_size(way.stage.mine) == impossible) return;
    const auto rank = [](const Opening& each) {
      return std::pair(!are_certain(each.attributes), each.attributes.size());
    };
    const auto twin = std::find_if(ways_.begin(), ways_.end(),
                                   [&](auto& each) { return each.stage == way.stage; });
    if (twin == ways_.end()) {
      if (ways_.size() == limits::compared_start_tags)
        throw Failure("limit", "its attributes can be combined in too many ways");
      ways_.push_back(std::move(way));
    } else if (rank(way) < rank(*twin)) {
      *twin = std::move(way);
    }
  }

  Contest& contest_;
  const Shape& mine_;
  const std::vector<const Shape*>& rivals_;
  const Node* const nothing_ = contest_.theirs.pool().not_allowed();
  std::vector<Opening> ways_;
};

}  // namespace

std::vector<Opening> openings(Contest& contest, const Shape& mine,
                              const std::vector<const Shape*>& rivals) {
  return TagSearch(contest, mine, rivals).run();
}

}  // namespace oddsmith::compare
