#include <queue>

#include "analysis/compare/inclusion_check.hpp"
#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "schema/grammar/subsumption.hpp"

namespace oddsmith::compare {
namespace {

bool has_any(const std::vector<bool>& flags) { return contains(flags, true); }

/// Searches the product of the automata of `sub` and `super` by A*, always going on from where the
/// smallest element may lie.
class ContentSearch {
 public:
  ContentSearch(InclusionCheck& check, const Alphabet& alphabet)
      : check_(check), sub_(check.sub), super_(check.super), alphabet_(alphabet) {}

  std::vector<ContentCase> run(const ProductState& start) && {
    try_text_alone(start);
    if ((start.sub->content_flags & grammar::element_flag) != 0) reach({.search_state = {start}});
    while (!queue_.empty() && !is_done_) {
      const std::size_t index = std::get<2>(queue_.top());
      queue_.pop();
      visit(index);
    }
    return std::move(content_cases_);
  }

 private:
  struct SearchState {
    ProductState product;
    bool has_child = false;
    bool is_certain = true;

    friend auto operator<=>(const SearchState&, const SearchState&) = default;
  };
  struct Step {
    SearchState search_state;
    Size size = 0;
    const WitnessNode* witness_node = nullptr;
    std::size_t previous = 0;
  };
  /// Of two that promise the same size, the one that has come further is taken first.
  using Rank = std::tuple<Size, Size, std::size_t>;

  void try_text_alone(const ProductState& start) {
    SimplePatterns texts;
    for (const SimplePattern* each : start.super) texts.push_back(super_.as_text(each));
    const SimplePattern* own = sub_.as_text(start.sub);
    for (auto& [text, is_allowed, is_certain] : check_.value_inclusion.probes(own, texts)) {
      ContentCase content_case{std::move(is_allowed)};
      if (!text.empty() || !is_certain) {
        content_case.parts.push_back(sub_.witnesses.save(
            {WitnessNode::Category::text,
             {},
             own,
             text,
             {},
             is_certain ? WitnessNode::Uncertainty::none : WitnessNode::Uncertainty::value}));
      }
      if (is_unsubsumed(content_case.is_allowed, is_certain)) add(std::move(content_case));
    }
  }

  bool is_unsubsumed(const std::vector<bool>& is_allowed, bool is_certain) const {
    return (is_allowed.empty() || contains(is_allowed, false)) &&
           std::none_of(content_cases_.begin(), content_cases_.end(), [&](const ContentCase& each) {
             return type_inclusion::is_flag_subset(each.is_allowed, is_allowed) &&
                    (!is_certain || are_certain(each.parts));
           });
  }

  void add(ContentCase content_case) {
    is_done_ = is_done_ || (!has_any(content_case.is_allowed) && are_certain(content_case.parts));
    content_cases_.push_back(std::move(content_case));
  }

  void reach(Step step) {
    const auto [entry, is_new] = best_.try_emplace(step.search_state, step.size);
    if (!is_new && entry->second <= step.size) return;
    entry->second = step.size;
    const Size estimate = step.size + sub_.witnesses.min_size(step.search_state.product.sub);
    if (estimate == impossible) return;
    if (steps_.size() == limits::compared_states)
      throw DiagnosticError(Code::limit, "its content model has too many states");
    queue_.emplace(estimate, -step.size, steps_.size());
    steps_.push_back(std::move(step));
  }

  /// Ends in the shortest way. `allows` says for a state of `super` whether it may allow that.
  template <class Test>
  void end_at(std::size_t index, const Test& allows) {
    const SearchState& search_state = steps_[index].search_state;
    ContentCase content_case;
    for (const SimplePattern* each : search_state.product.super)
      content_case.is_allowed.push_back(allows(each));
    if (!is_unsubsumed(content_case.is_allowed, search_state.is_certain)) return;
    for (std::size_t at = index; at != 0; at = steps_[at].previous)
      content_case.parts.push_back(steps_[at].witness_node);
    std::reverse(content_case.parts.begin(), content_case.parts.end());
    sub_.witnesses.add_smallest(search_state.product.sub, content_case.parts);
    add(std::move(content_case));
  }

  void visit(std::size_t index) {
    // The syntactic test is slower than a small automaton.
    constexpr std::size_t many_steps = 100;
    const SearchState& search_state = steps_[index].search_state;
    if (best_.at(search_state) < steps_[index].size) return;
    const auto is_alive = [](const SimplePattern* state) {
      return state->kind != Kind::not_allowed;
    };
    const auto is_decided = [&](const SimplePattern* state) {
      return !is_alive(state) ||
             (steps_.size() > many_steps && subsumption_.subsumes(state, search_state.product.sub));
    };
    const SimplePatterns& super = search_state.product.super;
    if (search_state.has_child && std::all_of(super.begin(), super.end(), is_decided)) {
      end_at(index, is_alive);
      return;
    }
    if (search_state.has_child && search_state.product.sub->nullable)
      end_at(index, [](const SimplePattern* state) { return state->nullable; });
    if (!is_done_) move_on(index);
  }

  void move_on(std::size_t index) {
    const Step& from = steps_[index];
    std::vector<const std::vector<Transition>*> super_transitions;
    for (const SimplePattern* each : from.search_state.product.super)
      super_transitions.push_back(&super_.transitions.from(each));
    Step next{.search_state = from.search_state, .previous = index};
    Step last{.size = impossible};
    for (const Transition& transition : sub_.transitions.from(from.search_state.product.sub)) {
      for (const Child& child :
           transition.leaf->kind == Kind::text ? text_ : alphabet_[transition.leaf->id]) {
        next.search_state.product.sub = transition.next;
        for (std::size_t i = 0; i < super_transitions.size(); ++i)
          next.search_state.product.super[i] =
              super_.transitions.after(*super_transitions[i], child.matches);
        next.search_state.has_child =
            from.search_state.has_child || transition.leaf->kind == Kind::element;
        next.search_state.is_certain =
            from.search_state.is_certain && child.witness_node->is_certain;
        next.size = from.size + child.witness_node->size;
        next.witness_node = child.witness_node;
        // Most moves of a state lead to the same one.
        if (next.size < last.size || next.search_state != last.search_state) {
          last = next;
          reach(next);
        }
      }
    }
  }

  bool subsumes_leaf(const SimplePattern& super_leaf, const SimplePattern& sub_leaf) const {
    if (sub_leaf.kind == Kind::text) return super_leaf.kind == Kind::text;
    if (sub_leaf.kind != Kind::element) return false;
    const auto& children = alphabet_[sub_leaf.id];
    return std::all_of(children.begin(), children.end(),
                       [&](auto& each) { return contains(each.matches, &super_leaf); });
  }

  InclusionCheck& check_;
  TrimmedGrammar& sub_;
  TrimmedGrammar& super_;
  const Alphabet& alphabet_;
  const std::vector<Child> text_{{{super_.pool().text()}, sub_.witnesses.some_text()}};
  grammar::SyntacticSubsumption subsumption_{
      [this](auto& super_leaf, auto& sub_leaf) { return subsumes_leaf(super_leaf, sub_leaf); }};
  std::deque<Step> steps_;
  std::map<SearchState, Size> best_;
  std::priority_queue<Rank, std::vector<Rank>, std::greater<>> queue_;
  std::vector<ContentCase> content_cases_;
  bool is_done_ = false;
};

}  // namespace

std::vector<ContentCase> enumerate_contents(InclusionCheck& check, const ProductState& product,
                                            const Alphabet& alphabet) {
  return ContentSearch(check, alphabet).run(product);
}

}  // namespace oddsmith::compare
