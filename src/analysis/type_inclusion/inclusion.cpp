#include "analysis/type_inclusion/inclusion.hpp"

#include "analysis/type_inclusion/approximations.hpp"
#include "analysis/type_inclusion/subtypes.hpp"
#include "schema/grammar/subsumption.hpp"

namespace oddsmith::type_inclusion {
namespace {

using grammar::Kind;
using grammar::SimplePattern;

bool is_typed(const SimplePattern& node) {
  return node.kind == Kind::data || node.kind == Kind::value;
}

/// Keeps the list free of probes that another makes needless.
void add_unless_needless(Probe probe, std::vector<Probe>& probes) {
  const auto subsumes = [](const Probe& a, const Probe& b) {
    return (a.is_certain || !b.is_certain) && is_flag_subset(a.is_allowed, b.is_allowed);
  };
  if (std::any_of(probes.begin(), probes.end(), [&](auto& each) { return subsumes(each, probe); }))
    return;
  std::erase_if(probes, [&](const Probe& each) { return subsumes(probe, each); });
  probes.push_back(std::move(probe));
}

}  // namespace

bool is_flag_subset(const std::vector<bool>& a, const std::vector<bool>& b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](bool in_a, bool in_b) { return in_b || !in_a; });
}

const SearchResult& ValueInclusion::find_counterexample(const SimplePattern* sub,
                                                        const SimplePattern* super) {
  if (const auto known = known_.find({sub, super}); known != known_.end()) return known->second;
  SearchResult found = search(sub, super);
  return known_[{sub, super}] = std::move(found);
}

SearchResult ValueInclusion::search(const SimplePattern* sub, const SimplePattern* super) {
  if (sub->kind != Kind::choice) return search_alternative(sub, super);
  SearchResult result;
  for (const SimplePattern* alternative : grammar::members_of(sub)) {
    const SearchResult& found = find_counterexample(alternative, super);
    if (found.text) return found;
    result.is_conclusive = result.is_conclusive && found.is_conclusive;
  }
  return result;
}

/// The types are looked at first, then samples are tried, and only then are automata built.
SearchResult ValueInclusion::search_alternative(const SimplePattern* sub,
                                                const SimplePattern* super) {
  if (sub->kind == Kind::not_allowed || is_plainly_within(*sub, super)) return {};
  const auto tells_apart = [&](const std::string& text) {
    return !super_.allows(super, text) && sub_.allows(sub, text);
  };
  if (const SearchResult& example = sub_.example(sub); example.text && tells_apart(*example.text))
    return example;
  for (const SimplePattern* pattern : {sub, super}) {
    for (auto& text : samples_of(pattern)) {
      if (tells_apart(text)) return {std::move(text)};
    }
  }
  RegularLanguages& languages = sub_.languages();
  const RegularLanguages::Set upper = over_approximation(sub, languages);
  const RegularLanguages::Set lower =
      under_approximation(super, languages, is_typed(*sub) ? sub : nullptr);
  return languages.find(languages.minus(upper, lower), tells_apart);
}

bool ValueInclusion::ignores_spacing(const SimplePattern* super) {
  if (const auto known = ignores_spacing_.find(super); known != ignores_spacing_.end())
    return known->second;
  bool result = true;
  grammar::for_each_leaf(super, [&](const SimplePattern& leaf) {
    result = result && (!is_typed(leaf) ||
                        (collapses_space(type_of(leaf)) &&
                         !is_one_of("ENTITY ENTITIES QName NOTATION", type_of(leaf).name) &&
                         (leaf.first == nullptr || ignores_spacing(leaf.first))));
  });
  return ignores_spacing_[super] = result;
}

bool ValueInclusion::is_plainly_within(const SimplePattern& sub, const SimplePattern* super) {
  if (sub.kind == Kind::empty && super->nullable) return true;
  if (sub.kind == Kind::value && is_textual(type_of(sub)) && ignores_spacing(super))
    return super_.allows(super, sub.leaf->as<term::Value>()->text);
  const auto alternatives = grammar::members_of(super);
  return std::any_of(alternatives.begin(), alternatives.end(),
                     [&](const SimplePattern* each) { return is_leaf_within(sub, *each); });
}

bool ValueInclusion::is_leaf_within(const SimplePattern& sub, const SimplePattern& super) {
  if (super.kind == Kind::text) return true;
  if (sub.kind == Kind::list && super.kind == Kind::list) {
    grammar::SyntacticSubsumption words(
        [&](const SimplePattern& super_word, const SimplePattern& sub_word) {
          return is_word_within(sub_word, super_word);
        });

    return words.subsumes(super.first, sub.first);
  }
  if (!is_typed(sub) || !is_typed(super) || !implies_facets(sub, super)) return false;
  if (super.first == nullptr) return true;
  // What `super` excepts, `sub` must except too.
  return sub.first != nullptr && ValueInclusion(super_, sub_).is_subset(super.first, sub.first);
}

bool ValueInclusion::is_word_within(const SimplePattern& sub, const SimplePattern& super) {
  if (is_leaf_within(sub, super)) return true;
  if (super.kind == Kind::value) return false;
  RegularLanguages& languages = sub_.languages();
  const RegularLanguages::Set word = languages.regex(R"(\S+)");
  const RegularLanguages::Set upper =
      languages.intersect(word, over_approximation(&sub, languages));
  const RegularLanguages::Set lower = under_approximation(&super, languages, &sub);
  return languages.is_surely_empty(languages.minus(upper, lower));
}

std::vector<Probe> ValueInclusion::probes(const SimplePattern* sub,
                                          const std::vector<const SimplePattern*>& super) {
  std::vector<Probe> probes;
  for (const SimplePattern* alternative : grammar::members_of(sub))
    add_probes(alternative, super, probes);
  return probes;
}

void ValueInclusion::add_probes(const SimplePattern* alternative,
                                const std::vector<const SimplePattern*>& super,
                                std::vector<Probe>& probes) {
  const auto add = [&](const SearchResult& found) {
    if (!found.text) return;
    Probe probe{*found.text};
    for (const SimplePattern* each : super)
      probe.is_allowed.push_back(super_.allows(each, probe.text));
    add_unless_needless(std::move(probe), probes);
  };
  const SearchResult& example = sub_.example(alternative);
  if (!example.text && example.is_conclusive) return;
  add(example);
  Probe worst{.is_certain = false};
  for (const SimplePattern* each : super) {
    add(find_counterexample(alternative, each));
    worst.is_allowed.push_back(is_subset(alternative, each));
  }
  add_unless_needless(std::move(worst), probes);
}

}  // namespace oddsmith::type_inclusion
