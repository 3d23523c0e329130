#include <queue>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "compare/contest.hpp"
#include "grammar/covering.hpp"

namespace oddsmith::compare {
namespace {

bool has_any(const std::vector<bool>& flags) { return contains(flags, true); }

/// Walks my automaton and theirs together, always on from where the smallest element may lie.
class ContentSearch {
 public:
  ContentSearch(Contest& contest, const Alphabet& alphabet)
      : contest_(contest), mine_(contest.mine), theirs_(contest.theirs), alphabet_(alphabet) {}

  std::vector<Ending> run(const Stage& start) && {
    try_text_alone(start);
    if ((start.mine->holds & grammar::holds_element) != 0) reach({.place = {start}});
    while (!queue_.empty() && !is_done_) {
      const std::size_t index = std::get<2>(queue_.top());
      queue_.pop();
      visit(index);
    }
    return std::move(endings_);
  }

 private:
  struct Place {
    Stage stage;
    bool has_child = false;
    bool is_certain = true;

    friend auto operator<=>(const Place&, const Place&) = default;
  };
  struct Step {
    Place place;
    Size size = 0;
    const Specimen* piece = nullptr;
    std::size_t previous = 0;
  };
  /// Of two that promise the same size, the one that has come further is taken first.
  using Rank = std::tuple<Size, Size, std::size_t>;

  void try_text_alone(const Stage& start) {
    Nodes texts;
    for (const Node* each : start.theirs) texts.push_back(theirs_.as_text(each));
    const Node* own = mine_.as_text(start.mine);
    for (auto& [text, is_allowed, is_certain] : contest_.excess.trials(own, texts)) {
      Ending ending{std::move(is_allowed)};
      if (!text.empty() || !is_certain) {
        ending.parts.push_back(
            mine_.specimens.keep({Specimen::Sort::text,
                                  {},
                                  own,
                                  text,
                                  {},
                                  is_certain ? Specimen::Doubt::none : Specimen::Doubt::value}));
      }
      if (is_news(ending.is_allowed, is_certain)) add(std::move(ending));
    }
  }

  bool is_news(const std::vector<bool>& is_allowed, bool is_certain) const {
    return (is_allowed.empty() || contains(is_allowed, false)) &&
           std::none_of(endings_.begin(), endings_.end(), [&](const Ending& each) {
             return values::is_subset(each.is_allowed, is_allowed) &&
                    (!is_certain || are_certain(each.parts));
           });
  }

  void add(Ending ending) {
    is_done_ = is_done_ || (!has_any(ending.is_allowed) && are_certain(ending.parts));
    endings_.push_back(std::move(ending));
  }

  void reach(Step step) {
    const auto [entry, is_new] = best_.try_emplace(step.place, step.size);
    if (!is_new && entry->second <= step.size) return;
    entry->second = step.size;
    const Size promise = step.size + mine_.specimens.least_size(step.place.stage.mine);
    if (promise == impossible) return;
    if (steps_.size() == limits::compared_states)
      throw Failure("limit", "its content model has too many states");
    queue_.emplace(promise, -step.size, steps_.size());
    steps_.push_back(std::move(step));
  }

  /// Ends in the shortest way. `allows` says for a state of theirs whether it may allow that.
  template <class Test>
  void end_at(std::size_t index, const Test& allows) {
    const Place& place = steps_[index].place;
    Ending ending;
    for (const Node* each : place.stage.theirs) ending.is_allowed.push_back(allows(each));
    if (!is_news(ending.is_allowed, place.is_certain)) return;
    for (std::size_t at = index; at != 0; at = steps_[at].previous)
      ending.parts.push_back(steps_[at].piece);
    std::reverse(ending.parts.begin(), ending.parts.end());
    mine_.specimens.add_least(place.stage.mine, ending.parts);
    add(std::move(ending));
  }

  void visit(std::size_t index) {
    // Looking at shapes is slower than a small automaton.
    constexpr std::size_t many_steps = 100;
    const Place& place = steps_[index].place;
    if (best_.at(place) < steps_[index].size) return;
    const auto is_alive = [](const Node* state) { return state->kind != Kind::not_allowed; };
    const auto is_settled = [&](const Node* state) {
      return !is_alive(state) ||
             (steps_.size() > many_steps && covering_.covers(state, place.stage.mine));
    };
    const Nodes& theirs = place.stage.theirs;
    if (place.has_child && std::all_of(theirs.begin(), theirs.end(), is_settled))
      return end_at(index, is_alive);
    if (place.has_child && place.stage.mine->nullable)
      end_at(index, [](const Node* state) { return state->nullable; });
    if (!is_done_) move_on(index);
  }

  void move_on(std::size_t index) {
    const Step& from = steps_[index];
    std::vector<const std::vector<Move>*> their_moves;
    for (const Node* each : from.place.stage.theirs)
      their_moves.push_back(&theirs_.moves.from(each));
    Step next{.place = from.place, .previous = index};
    Step last{.size = impossible};
    for (const Move& move : mine_.moves.from(from.place.stage.mine)) {
      for (const Child& child : move.leaf->kind == Kind::text ? text_ : alphabet_[move.leaf->id]) {
        next.place.stage.mine = move.next;
        for (std::size_t i = 0; i < their_moves.size(); ++i)
          next.place.stage.theirs[i] = theirs_.moves.after(*their_moves[i], child.matches);
        next.place.has_child = from.place.has_child || move.leaf->kind == Kind::element;
        next.place.is_certain = from.place.is_certain && child.specimen->is_certain;
        next.size = from.size + child.specimen->size;
        next.piece = child.specimen;
        // Most moves of a state lead to the same one.
        if (next.size < last.size || next.place != last.place) reach(last = next);
      }
    }
  }

  bool covers_leaf(const Node& wide, const Node& narrow) const {
    if (narrow.kind == Kind::text) return wide.kind == Kind::text;
    if (narrow.kind != Kind::element) return false;
    const auto& children = alphabet_[narrow.id];
    return std::all_of(children.begin(), children.end(),
                       [&](auto& each) { return contains(each.matches, &wide); });
  }

  Contest& contest_;
  Side& mine_;
  Side& theirs_;
  const Alphabet& alphabet_;
  const std::vector<Child> text_{{{theirs_.pool().text()}, mine_.specimens.some_text()}};
  grammar::Covering covering_{
      [this](auto& wide, auto& narrow) { return covers_leaf(wide, narrow); }};
  std::deque<Step> steps_;
  std::map<Place, Size> best_;
  std::priority_queue<Rank, std::vector<Rank>, std::greater<>> queue_;
  std::vector<Ending> endings_;
  bool is_done_ = false;
};

}  // namespace

std::vector<Ending> endings(Contest& contest, const Stage& stage, const Alphabet& alphabet) {
  return ContentSearch(contest, alphabet).run(stage);
}

}  // namespace oddsmith::compare
