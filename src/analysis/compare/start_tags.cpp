#include <set>

#include "analysis/compare/inclusion_check.hpp"
#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/grammar/ids.hpp"

namespace oddsmith::compare {
namespace {

using Uncertainty = WitnessNode::Uncertainty;

/// This is an attribute that the element of `sub` may have, with the leaves of `super` that match
/// it.
struct Option {
  const SimplePattern* leaf;
  const WitnessNode* witness_node;
  SimplePatterns matches;
};

/// Tells whether `super` holds a value to the rules for IDs where `sub` does not. xml:id is an ID
/// anyhow.
bool adds_id_rule(const Name& name, const SimplePattern& sub, const SimplePattern& super) {
  const grammar::IdType type = grammar::id_type(*super.first);
  return type != grammar::IdType::none && type != grammar::id_type(*sub.first) &&
         name != Name{"id", ns::xml};
}

/// Goes through the names one by one, with and without each. Cases that lead to the same state join
/// again, so their number stays small.
class TagSearch {
 public:
  TagSearch(InclusionCheck& check, const SplitContent& sub,
            const std::vector<const SplitContent*>& counterparts)
      : check_(check), sub_(sub), counterparts_(counterparts) {}

  std::vector<StartTagCase> run() && {
    const std::vector<Name> dependent = dependent_names();
    ProductState start{sub_.rest};
    for (const SplitContent* counterpart : counterparts_) {
      const bool can_match =
          std::all_of(counterpart->independent_attributes.begin(),
                      counterpart->independent_attributes.end(), [&](auto& each) {
                        return !each.is_required || sub_.find(each.name) != nullptr ||
                               contains(dependent, each.name);
                      });
      start.super.push_back(can_match ? counterpart->rest : nothing_);
    }
    cases_.push_back({std::move(start)});
    for (const auto& independent : sub_.independent_attributes) {
      if (independent.is_required || !is_harmless(independent)) branch(independent.name);
    }
    for (const Name& name : dependent) branch(name);
    for (StartTagCase& tag_case : std::exchange(cases_, {})) {
      tag_case.product.sub = check_.sub.derivatives.start_tag_close_deriv(tag_case.product.sub);
      for (const SimplePattern*& each : tag_case.product.super)
        each = check_.super.derivatives.start_tag_close_deriv(each);
      add(std::move(tag_case));
    }
    return std::move(cases_);
  }

 private:
  /// Names that no pattern mentions are alike but for their values, so it takes more than one of
  /// them only to get past wildcards that look at values.
  std::vector<Name> dependent_names() const {
    if (sub_.dependent_attributes.empty()) return {};
    NamePartition all;
    std::set<std::pair<const SplitContent*, const SimplePattern*>> wildcards;
    std::vector<const SplitContent*> split_contents = counterparts_;
    split_contents.push_back(&sub_);
    for (const SplitContent* split : split_contents) {
      for (const auto& independent : split->independent_attributes)
        all.add(names_of(*independent.leaf));
      for (const SimplePattern* leaf : split->dependent_attributes) {
        all.add(names_of(*leaf));
        if (!names_of(*leaf).is_finite() && leaf->first->kind != Kind::text)
          wildcards.emplace(split, leaf);
      }
    }
    std::vector<Name> names;
    for (const SimplePattern* leaf : sub_.dependent_attributes) {
      for (const Name& name : all.in(names_of(*leaf), wildcards.size() + 1)) {
        if (!contains(names, name)) names.push_back(name);
      }
    }
    return names;
  }

  bool is_harmless(const SplitContent::IndependentAttribute& independent) const {
    return std::all_of(
        counterparts_.begin(), counterparts_.end(), [&](const SplitContent* counterpart) {
          const SplitContent::IndependentAttribute* other = counterpart->find(independent.name);
          return other != nullptr && !other->is_required &&
                 check_.value_inclusion.is_subset(independent.leaf->first, other->leaf->first) &&
                 !adds_id_rule(independent.name, *independent.leaf, *other->leaf);
        });
  }

  std::vector<Option> options_for(const Name& name) const {
    SimplePatterns leaves;
    SimplePatterns types;
    for (const SplitContent* counterpart : counterparts_) {
      for (const SimplePattern* leaf : counterpart->attributes_named(name)) {
        leaves.push_back(leaf);
        types.push_back(leaf->first);
      }
    }
    std::vector<Option> options;
    for (const SimplePattern* leaf : sub_.attributes_named(name)) {
      const auto offer = [&](const std::string& text, Uncertainty uncertainty,
                             const SimplePatterns& matches) {
        options.push_back(
            {leaf,
             check_.sub.witnesses.save(
                 {WitnessNode::Category::attribute, name, leaf, text, {}, uncertainty}),
             matches});
      };
      for (const auto& probe : check_.value_inclusion.probes(leaf->first, types)) {
        SimplePatterns matches;
        for (std::size_t i = 0; i < leaves.size(); ++i) {
          if (probe.is_allowed[i]) matches.push_back(leaves[i]);
        }
        offer(probe.text, probe.is_certain ? Uncertainty::none : Uncertainty::value, matches);
        if (std::erase_if(matches, [&](auto* each) { return adds_id_rule(name, *leaf, *each); }) >
            0)
          offer(probe.text, Uncertainty::id, matches);
      }
    }
    return options;
  }

  /// Returns what is left of a pattern once it is decided which of its leaves of this name match,
  /// if any.
  static const SimplePattern* after(TrimmedGrammar& trimmed_grammar, const SplitContent& split,
                                    const SimplePattern* state, const Name& name,
                                    const SimplePatterns* matches) {
    grammar::PatternPool& pool = trimmed_grammar.pool();
    if (const SplitContent::IndependentAttribute* independent = split.find(name)) {
      const bool fits =
          matches == nullptr ? !independent->is_required : contains(*matches, independent->leaf);
      return fits ? state : pool.not_allowed();
    }
    if (matches != nullptr)
      state = trimmed_grammar.derivatives.derive_by_leaves(state, pool.set_of(*matches));
    return with_leaves(pool, state, grammar::attribute_flag, [&](const SimplePattern* leaf) {
      return names_of(*leaf).is_single() && name.is_in(names_of(*leaf)) ? pool.not_allowed() : leaf;
    });
  }

  void branch(const Name& name) {
    const std::vector<Option> options = options_for(name);
    const auto go_on = [&](StartTagCase tag_case, const Option* option) {
      const SimplePatterns own{option == nullptr ? nullptr : option->leaf};
      tag_case.product.sub =
          after(check_.sub, sub_, tag_case.product.sub, name, option == nullptr ? nullptr : &own);
      for (std::size_t i = 0; i < counterparts_.size(); ++i) {
        tag_case.product.super[i] =
            after(check_.super, *counterparts_[i], tag_case.product.super[i], name,
                  option == nullptr ? nullptr : &option->matches);
      }
      if (option != nullptr) tag_case.attributes.push_back(option->witness_node);
      add(std::move(tag_case));
    };
    for (const StartTagCase& tag_case : std::exchange(cases_, {})) {
      go_on(tag_case, nullptr);
      for (const Option& option : options) go_on(tag_case, &option);
    }
  }

  void add(StartTagCase tag_case) {
    if (check_.sub.witnesses.min_size(tag_case.product.sub) == impossible) return;
    const auto rank = [](const StartTagCase& each) {
      return std::pair(!are_certain(each.attributes), each.attributes.size());
    };
    const auto twin = std::find_if(cases_.begin(), cases_.end(),
                                   [&](auto& each) { return each.product == tag_case.product; });
    if (twin == cases_.end()) {
      if (cases_.size() == limits::compared_start_tags)
        throw DiagnosticError(Code::limit, "its attributes can be combined in too many ways");
      cases_.push_back(std::move(tag_case));
    } else if (rank(tag_case) < rank(*twin)) {
      *twin = std::move(tag_case);
    }
  }

  InclusionCheck& check_;
  const SplitContent& sub_;
  const std::vector<const SplitContent*>& counterparts_;
  const SimplePattern* const nothing_ = check_.super.pool().not_allowed();
  std::vector<StartTagCase> cases_;
};

}  // namespace

std::vector<StartTagCase> enumerate_start_tags(
    InclusionCheck& check, const SplitContent& sub,
    const std::vector<const SplitContent*>& counterparts) {
  return TagSearch(check, sub, counterparts).run();
}

}  // namespace oddsmith::compare
