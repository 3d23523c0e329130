#include "values/excess.hpp"

#include "grammar/covering.hpp"
#include "values/spellings.hpp"
#include "values/subtypes.hpp"

namespace oddsmith::values {
namespace {

using grammar::Kind;
using grammar::Node;

bool is_typed(const Node& node) { return node.kind == Kind::data || node.kind == Kind::value; }

/// Keeps the list free of trials that another makes needless.
void add_unless_needless(Trial trial, std::vector<Trial>& trials) {
  const auto outdoes = [](const Trial& a, const Trial& b) {
    return (a.is_certain || !b.is_certain) && is_subset(a.is_allowed, b.is_allowed);
  };
  if (std::any_of(trials.begin(), trials.end(), [&](auto& each) { return outdoes(each, trial); }))
    return;
  std::erase_if(trials, [&](const Trial& each) { return outdoes(trial, each); });
  trials.push_back(std::move(trial));
}

}  // namespace

bool is_subset(const std::vector<bool>& a, const std::vector<bool>& b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](bool in_a, bool in_b) { return in_b || !in_a; });
}

const Found& Excess::beyond(const Node* mine, const Node* theirs) {
  if (const auto known = known_.find({mine, theirs}); known != known_.end()) return known->second;
  Found found = search(mine, theirs);
  return known_[{mine, theirs}] = std::move(found);
}

Found Excess::search(const Node* mine, const Node* theirs) {
  if (mine->kind != Kind::choice) return search_alternative(mine, theirs);
  Found result;
  for (const Node* alternative : grammar::members_of(mine)) {
    const Found& found = beyond(alternative, theirs);
    if (found.text) return found;
    result.is_settled = result.is_settled && found.is_settled;
  }
  return result;
}

/// The types are looked at first, then samples are tried, and only then are automata built.
Found Excess::search_alternative(const Node* mine, const Node* theirs) {
  if (mine->kind == Kind::not_allowed || is_plainly_within(*mine, theirs)) return {};
  const auto tells_apart = [&](const std::string& text) {
    return !theirs_.allows(theirs, text) && mine_.allows(mine, text);
  };
  if (const Found& example = mine_.example(mine); example.text && tells_apart(*example.text))
    return example;
  for (const Node* pattern : {mine, theirs}) {
    for (auto& text : samples_of(pattern)) {
      if (tells_apart(text)) return {std::move(text)};
    }
  }
  Strings& strings = mine_.strings();
  const Strings::Set wide = at_most(mine, strings);
  const Strings::Set narrow = at_least(theirs, strings, is_typed(*mine) ? mine : nullptr);
  return strings.find(strings.minus(wide, narrow), tells_apart);
}

bool Excess::ignores_spacing(const Node* theirs) {
  if (const auto known = ignores_spacing_.find(theirs); known != ignores_spacing_.end())
    return known->second;
  bool result = true;
  grammar::for_each_leaf(theirs, [&](const Node& leaf) {
    result = result &&
             (!is_typed(leaf) || (collapses_space(type_of(leaf)) &&
                                  !has_word("ENTITY ENTITIES QName NOTATION", type_of(leaf).name) &&
                                  (leaf.first == nullptr || ignores_spacing(leaf.first))));
  });
  return ignores_spacing_[theirs] = result;
}

bool Excess::is_plainly_within(const Node& mine, const Node* theirs) {
  if (mine.kind == Kind::empty && theirs->nullable) return true;
  if (mine.kind == Kind::value && is_textual(type_of(mine)) && ignores_spacing(theirs))
    return theirs_.allows(theirs, mine.leaf->as<term::Value>()->text);
  const auto alternatives = grammar::members_of(theirs);
  return std::any_of(alternatives.begin(), alternatives.end(),
                     [&](const Node* each) { return is_leaf_within(mine, *each); });
}

bool Excess::is_leaf_within(const Node& mine, const Node& theirs) {
  if (theirs.kind == Kind::text) return true;
  if (mine.kind == Kind::list && theirs.kind == Kind::list) {
    grammar::Covering words(
        [&](const Node& wide, const Node& narrow) { return is_word_within(narrow, wide); });

    return words.covers(theirs.first, mine.first);
  }
  if (!is_typed(mine) || !is_typed(theirs) || !implies_facets(mine, theirs)) return false;
  if (theirs.first == nullptr) return true;
  // What they except, I must except too.
  return mine.first != nullptr && Excess(theirs_, mine_).is_within(theirs.first, mine.first);
}

bool Excess::is_word_within(const Node& mine, const Node& theirs) {
  if (is_leaf_within(mine, theirs)) return true;
  if (theirs.kind == Kind::value) return false;
  Strings& strings = mine_.strings();
  const Strings::Set word = strings.regex(R"(\S+)");
  const Strings::Set wide = strings.both(word, at_most(&mine, strings));
  const Strings::Set narrow = at_least(&theirs, strings, &mine);
  return strings.is_surely_empty(strings.minus(wide, narrow));
}

std::vector<Trial> Excess::trials(const Node* mine, const std::vector<const Node*>& theirs) {
  std::vector<Trial> trials;
  for (const Node* alternative : grammar::members_of(mine)) add_trials(alternative, theirs, trials);
  return trials;
}

void Excess::add_trials(const Node* alternative, const std::vector<const Node*>& theirs,
                        std::vector<Trial>& trials) {
  const auto add = [&](const Found& found) {
    if (!found.text) return;
    Trial trial{*found.text};
    for (const Node* each : theirs) trial.is_allowed.push_back(theirs_.allows(each, trial.text));
    add_unless_needless(std::move(trial), trials);
  };
  const Found& example = mine_.example(alternative);
  if (!example.text && example.is_settled) return;
  add(example);
  Trial worst{.is_certain = false};
  for (const Node* each : theirs) {
    add(beyond(alternative, each));
    worst.is_allowed.push_back(is_within(alternative, each));
  }
  add_unless_needless(std::move(worst), trials);
}

}  // namespace oddsmith::values
