#include "compare/differences.hpp"

#include <set>

#include "base/text.hpp"

namespace oddsmith::compare {
namespace {

using Sort = Difference::Sort;

constexpr unsigned holds_content =
    grammar::holds_element | grammar::holds_text | grammar::holds_data;

bool is_allowed_by_none(const Ending& ending) { return !contains(ending.is_allowed, true); }

/// The elements without which `node` cannot match.
Nodes required_children(const Node* node) {
  if (node->nullable || (node->holds & grammar::holds_element) == 0) return {};
  if (node->kind == Kind::element) return {node};
  Nodes required = required_children(node->first);
  if (node->second == nullptr) return required;
  const Nodes more = required_children(node->second);
  if (node->kind == Kind::choice) {
    std::erase_if(required, [&](const Node* each) { return !contains(more, each); });
  } else {
    std::copy_if(more.begin(), more.end(), std::back_inserter(required),
                 [&](auto* each) { return !contains(required, each); });
  }
  return required;
}

/// Whether a wildcard of mine has a name that none of their leaves has.
bool has_other_names(const Node& wildcard, const Nodes& theirs) {
  Representatives all;
  all.add(names_of(wildcard));
  for (const Node* leaf : theirs) all.add(names_of(*leaf));
  const std::vector<Name> names = all.in(names_of(wildcard));
  return std::any_of(names.begin(), names.end(), [&](const Name& name) {
    return std::none_of(theirs.begin(), theirs.end(),
                        [&](auto* leaf) { return name.is_in(names_of(*leaf)); });
  });
}

class Finder {
 public:
  explicit Finder(Contest& contest)
      : contest_(contest),
        mine_(contest.mine),
        theirs_(contest.theirs),
        alphabet_(alphabet_by_name(contest)) {}

  std::vector<Difference> run() && {
    for (const Node* root : pair_children(mine_.start(), theirs_.start())) {
      if (!note_if_unknown(*root)) found_.push_back({Sort::root, root->element});
    }
    compare_waiting();
    // What no common parent leads to is compared with its namesakes.
    for (const Element* element : mine_.elements()) {
      if (paired_.contains(element) || !element->names().is_single() ||
          note_if_unknown(*element->node))
        continue;
      pair(*element, namesakes(*element->node));
      compare_waiting();
    }
    return std::move(found_);
  }

 private:
  Nodes namesakes(const Node& leaf) const {
    Nodes leaves = theirs_.elements_named(Name::of(names_of(leaf)));
    std::erase_if(leaves, [](const Node* each) { return !names_of(*each).is_finite(); });
    return leaves;
  }

  bool note_if_unknown(const Node& leaf) {
    const auto [entry, is_new] = is_unknown_.try_emplace(&leaf);
    if (!is_new) return entry->second;
    entry->second = names_of(leaf).is_single() && namesakes(leaf).empty();
    if (entry->second) found_.push_back({Sort::element, leaf.element});
    return entry->second;
  }

  void pair(const Element& element, const Nodes& rivals) {
    auto& known = paired_[&element];
    if (!contains(known, rivals)) waiting_.emplace_back(&element, known.emplace_back(rivals));
  }

  /// Returns my children that have no counterpart.
  Nodes pair_children(const Node* mine, const Node* theirs) {
    const Nodes& others = theirs_.children_in(theirs);
    std::vector<bool> is_there(theirs->id + 1);
    for (const Node* leaf : others) is_there[leaf->id] = true;
    Nodes lone;
    Nodes rivals;
    for (const Node* child : mine_.children_in(mine)) {
      rivals = alphabet_[child->id].front().matches;
      std::erase_if(rivals,
                    [&](auto* leaf) { return leaf->id > theirs->id || !is_there[leaf->id]; });
      if (!rivals.empty()) pair(*child->element, rivals);
      if (names_of(*child).is_single() ? rivals.empty() : has_other_names(*child, others))
        lone.push_back(child);
    }
    return lone;
  }

  void compare_waiting() {
    for (; !waiting_.empty(); waiting_.pop_front()) {
      const auto [element, rivals] = waiting_.front();
      try {
        compare(*element, rivals);
      } catch (const Failure&) {
        // The search for the verdict meets the same limit, and names it.
      }
    }
  }

  void compare(const Element& element, const Nodes& rivals) {
    if (rivals.size() > 1 && !unmatched_instance(element, rivals)) {
      const Node* all = theirs_.pool().not_allowed();
      for (const Node* rival : rivals)
        all = theirs_.pool().choice(all, theirs_.shape(*rival->element).rest);
      pair_children(mine_.shape(element).rest, all);
      return;
    }
    const auto named = std::find_if(rivals.begin(), rivals.end(),
                                    [](auto* each) { return names_of(*each).is_single(); });
    element_ = &element;
    rival_ = (named == rivals.end() ? rivals.front() : *named)->element;
    const Shape& mine = mine_.shape(element);
    const Shape& theirs = theirs_.shape(*rival_);
    const std::size_t before = found_.size();
    const std::vector<Name> reported = compare_attributes(mine, theirs);
    for (Difference each :
         content_differences(content_alone(mine_, mine), content_alone(theirs_, theirs)))
      add(std::move(each));
    if (mine.entangled.empty() && theirs.entangled.empty()) return;
    compare_combinations(reported);
    if (found_.size() > before) return;
    if (auto parts = unmatched_instance(element, rivals))
      add({.sort = Sort::combination, .parts = std::move(*parts)});
  }

  void add(Difference difference) {
    difference.element = element_;
    difference.rival = rival_;
    found_.push_back(std::move(difference));
  }

  std::optional<Parts> unmatched_instance(const Element& element, const Nodes& rivals) {
    std::vector<const Shape*> shapes;
    for (const Node* leaf : rivals) shapes.push_back(&theirs_.shape(*leaf->element));
    for (auto& [stage, parts] : openings(contest_, mine_.shape(element), shapes)) {
      for (const Ending& ending : endings(contest_, stage, alphabet_)) {
        if (!is_allowed_by_none(ending)) continue;
        parts.insert(parts.end(), ending.parts.begin(), ending.parts.end());
        return std::move(parts);
      }
    }
    return std::nullopt;
  }

  /// Returns the names that it has found a difference in.
  std::vector<Name> compare_attributes(const Shape& mine, const Shape& theirs) {
    std::vector<Name> reported;
    const auto report = [&](Sort sort, const Node* leaf, const Node* rival_leaf) {
      add({.sort = sort, .leaf = leaf, .rival_leaf = rival_leaf});
      reported.push_back(Name::of(names_of(*leaf)));
    };
    const auto compare_one = [&](const Node* leaf) {
      if (!names_of(*leaf).is_single()) return;
      const Nodes others = theirs.attributes_named(Name::of(names_of(*leaf)));
      if (others.empty()) report(Sort::attribute, leaf, nullptr);
      if (others.size() == 1 && !contest_.excess.is_within(leaf->first, others.front()->first))
        report(Sort::value, leaf, others.front());
    };
    for (const auto& single : mine.singles) compare_one(single.leaf);
    for (const Node* leaf : mine.entangled) compare_one(leaf);
    for (const auto& [name, leaf, is_required] : theirs.singles) {
      if (!is_required) continue;
      const Shape::Single* own = mine.find(name);
      if (own != nullptr ? !own->is_required : mine.attributes_named(name).empty())
        report(Sort::lacking_attribute, leaf, own == nullptr ? nullptr : own->leaf);
    }
    return reported;
  }

  void compare_combinations(const std::vector<Name>& reported) {
    const auto attributes_alone = [&](Side& side, const Element& element) {
      return with_leaves(side.pool(), side.content(element), ~0U, [&](const Node* leaf) {
        const bool stays =
            (leaf->holds & holds_content) == 0 && !contains(reported, Name::of(names_of(*leaf)));
        return stays ? leaf : side.pool().empty();
      });
    };
    const Node* theirs = attributes_alone(theirs_, *rival_);
    const Node* lenient =
        with_leaves(theirs_.pool(), theirs, grammar::holds_attribute, [&](const Node* leaf) {
          return theirs_.shape(*rival_).find(Name::of(names_of(*leaf))) != nullptr
                     ? leaf
                     : theirs_.pool().optional(leaf);
        });
    const Shape mine(attributes_alone(mine_, *element_), mine_.pool());
    // One example has too many attributes for them, and the other may have too few.
    for (const Node* pattern : {theirs, lenient}) {
      const Shape rival(pattern, theirs_.pool());
      for (auto& [stage, attributes] : openings(contest_, mine, {&rival})) {
        if (stage.theirs.front()->kind == Kind::not_allowed)
          add({.sort = Sort::combination, .parts = std::move(attributes)});
      }
    }
  }

  static const Node* content_alone(Side& side, const Shape& shape) {
    return with_leaves(side.pool(), shape.rest, grammar::holds_attribute,
                       [&](const Node* /*leaf*/) { return side.pool().empty(); });
  }

  /// Hundreds of elements have the same content, so each pair is compared once.
  const std::vector<Difference>& content_differences(const Node* mine, const Node* theirs) {
    const auto [entry, is_new] = contents_.try_emplace({mine, theirs});
    if (!is_new) return entry->second;
    std::vector<Difference>& found = entry->second;
    std::unordered_set<const Node*> explained;
    for (const Node* child : pair_children(mine, theirs)) {
      if (!note_if_unknown(*child)) found.push_back({.sort = Sort::child, .leaf = child});
      explained.insert(child);
    }
    if ((mine->holds & grammar::holds_text) != 0 &&
        (theirs->holds & (grammar::holds_text | grammar::holds_data)) == 0) {
      found.push_back({Sort::text});
      explained.insert(mine_.pool().text());
    }
    mine = with_leaves(mine_.pool(), mine, explained.empty() ? 0 : holds_content,
                       [&](const Node* leaf) {
                         return explained.contains(leaf) ? mine_.pool().not_allowed() : leaf;
                       });
    if (mine->kind == Kind::not_allowed) return found;
    compare_order(mine, forgiving(mine, theirs, found), found);
    return found;
  }

  /// Notes the children that only they require, and returns their content with these optional.
  const Node* forgiving(const Node* mine, const Node* theirs, std::vector<Difference>& found) {
    Nodes lacking = required_children(theirs);
    std::erase_if(lacking, [&](const Node* leaf) {
      const auto overlaps = [&](const Node* each) {
        return names_of(*each).overlaps(names_of(*leaf));
      };
      const Node* without = with_leaves(
          mine_.pool(), mine, grammar::holds_element,
          [&](const Node* each) { return overlaps(each) ? mine_.pool().not_allowed() : each; });
      return without->kind == Kind::not_allowed;
    });
    for (const Node* leaf : lacking) found.push_back({.sort = Sort::lacking_child, .leaf = leaf});
    return with_leaves(theirs_.pool(), theirs, lacking.empty() ? 0 : grammar::holds_element,
                       [&](const Node* leaf) {
                         return contains(lacking, leaf) ? theirs_.pool().optional(leaf) : leaf;
                       });
  }

  void compare_order(const Node* mine, const Node* theirs, std::vector<Difference>& found) {
    std::vector<Ending> all = endings(contest_, {mine, {theirs}}, alphabet_);
    if (all.empty()) return;
    // A certain ending comes after a doubtful one, never before.
    Parts& parts = all.back().parts;
    if (parts.size() == 1 && parts.front()->sort == Specimen::Sort::text) {
      found.push_back({.sort = Sort::value,
                       .leaf = mine_.as_text(mine),
                       .rival_leaf = theirs_.as_text(theirs)});
    } else {
      found.push_back({.sort = Sort::content, .parts = std::move(parts)});
    }
  }

  Contest& contest_;
  Side& mine_;
  Side& theirs_;
  const Alphabet alphabet_;
  std::vector<Difference> found_;
  std::unordered_map<const Element*, std::vector<Nodes>> paired_;
  std::deque<std::pair<const Element*, Nodes>> waiting_;
  std::unordered_map<const Node*, bool> is_unknown_;
  std::map<std::pair<const Node*, const Node*>, std::vector<Difference>> contents_;
  const Element* element_ = nullptr;
  const Element* rival_ = nullptr;
};

}  // namespace

std::vector<Difference> find_differences(Contest& contest) { return Finder(contest).run(); }

}  // namespace oddsmith::compare
