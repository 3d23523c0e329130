#include "analysis/compare/differences.hpp"

#include <set>

#include "core/base/text.hpp"

namespace oddsmith::compare {
namespace {

using Category = Difference::Category;

constexpr unsigned holds_content = grammar::element_flag | grammar::text_flag | grammar::data_flag;

bool is_allowed_by_none(const ContentCase& content_case) {
  return !contains(content_case.is_allowed, true);
}

/// Returns the elements without which `node` cannot match.
SimplePatterns required_children(const SimplePattern* node) {
  if (node->nullable || (node->content_flags & grammar::element_flag) == 0) return {};
  if (node->kind == Kind::element) return {node};
  SimplePatterns required = required_children(node->first);
  if (node->second == nullptr) return required;
  const SimplePatterns more = required_children(node->second);
  if (node->kind == Kind::choice) {
    std::erase_if(required, [&](const SimplePattern* each) { return !contains(more, each); });
  } else {
    std::copy_if(more.begin(), more.end(), std::back_inserter(required),
                 [&](auto* each) { return !contains(required, each); });
  }
  return required;
}

/// Tells whether a wildcard of `sub` has a name that no leaf of `super` has.
bool has_other_names(const SimplePattern& wildcard, const SimplePatterns& super) {
  NamePartition all;
  all.add(names_of(wildcard));
  for (const SimplePattern* leaf : super) all.add(names_of(*leaf));
  const std::vector<Name> names = all.in(names_of(wildcard));
  return std::any_of(names.begin(), names.end(), [&](const Name& name) {
    return std::none_of(super.begin(), super.end(),
                        [&](auto* leaf) { return name.is_in(names_of(*leaf)); });
  });
}

class Finder {
 public:
  explicit Finder(InclusionCheck& check)
      : check_(check), sub_(check.sub), super_(check.super), alphabet_(alphabet_by_name(check)) {}

  std::vector<Difference> run() && {
    for (const SimplePattern* root : pair_children(sub_.start(), super_.start())) {
      if (!note_if_unknown(*root)) found_.push_back({Category::root, root->element});
    }
    compare_pending();
    // What no common parent leads to is compared with the elements of the same name.
    for (const ElementPattern* element : sub_.elements()) {
      if (paired_.contains(element) || !element->names().is_single() ||
          note_if_unknown(*element->node))
        continue;
      pair(*element, same_name_elements(*element->node));
      compare_pending();
    }
    return std::move(found_);
  }

 private:
  SimplePatterns same_name_elements(const SimplePattern& leaf) const {
    SimplePatterns leaves = super_.elements_named(Name::of(names_of(leaf)));
    std::erase_if(leaves, [](const SimplePattern* each) { return !names_of(*each).is_finite(); });
    return leaves;
  }

  bool note_if_unknown(const SimplePattern& leaf) {
    const auto [entry, is_new] = is_unknown_.try_emplace(&leaf);
    if (!is_new) return entry->second;
    entry->second = names_of(leaf).is_single() && same_name_elements(leaf).empty();
    if (entry->second) found_.push_back({Category::element, leaf.element});
    return entry->second;
  }

  void pair(const ElementPattern& element, const SimplePatterns& counterparts) {
    auto& known = paired_[&element];
    if (!contains(known, counterparts))
      pending_.emplace_back(&element, known.emplace_back(counterparts));
  }

  /// Returns the children in `sub` that have no counterpart.
  SimplePatterns pair_children(const SimplePattern* sub, const SimplePattern* super) {
    const SimplePatterns& others = super_.children_in(super);
    std::vector<bool> is_there(super->id + 1);
    for (const SimplePattern* leaf : others) is_there[leaf->id] = true;
    SimplePatterns lone;
    SimplePatterns counterparts;
    for (const SimplePattern* child : sub_.children_in(sub)) {
      counterparts = alphabet_[child->id].front().matches;
      std::erase_if(counterparts,
                    [&](auto* leaf) { return leaf->id > super->id || !is_there[leaf->id]; });
      if (!counterparts.empty()) pair(*child->element, counterparts);
      if (names_of(*child).is_single() ? counterparts.empty() : has_other_names(*child, others))
        lone.push_back(child);
    }
    return lone;
  }

  void compare_pending() {
    for (; !pending_.empty(); pending_.pop_front()) {
      const auto [element, counterparts] = pending_.front();
      try {
        compare(*element, counterparts);
      } catch (const DiagnosticError&) {
        // The search for the verdict meets the same limit, and names it.
      }
    }
  }

  void compare(const ElementPattern& element, const SimplePatterns& counterparts) {
    if (counterparts.size() > 1 && !unmatched_instance(element, counterparts)) {
      const SimplePattern* all = super_.pool().not_allowed();
      for (const SimplePattern* counterpart : counterparts)
        all = super_.pool().choice(all, super_.split_content(*counterpart->element).rest);
      pair_children(sub_.split_content(element).rest, all);
      return;
    }
    const auto named = std::find_if(counterparts.begin(), counterparts.end(),
                                    [](auto* each) { return names_of(*each).is_single(); });
    element_ = &element;
    counterpart_ = (named == counterparts.end() ? counterparts.front() : *named)->element;
    const SplitContent& sub = sub_.split_content(element);
    const SplitContent& super = super_.split_content(*counterpart_);
    const std::size_t before = found_.size();
    const std::vector<Name> reported = compare_attributes(sub, super);
    for (Difference each :
         content_differences(content_alone(sub_, sub), content_alone(super_, super)))
      add(std::move(each));
    if (sub.dependent_attributes.empty() && super.dependent_attributes.empty()) return;
    compare_combinations(reported);
    if (found_.size() > before) return;
    if (auto parts = unmatched_instance(element, counterparts))
      add({.category = Category::combination, .parts = std::move(*parts)});
  }

  void add(Difference difference) {
    difference.element = element_;
    difference.counterpart = counterpart_;
    found_.push_back(std::move(difference));
  }

  std::optional<WitnessNodes> unmatched_instance(const ElementPattern& element,
                                                 const SimplePatterns& counterparts) {
    std::vector<const SplitContent*> split_contents;
    for (const SimplePattern* leaf : counterparts)
      split_contents.push_back(&super_.split_content(*leaf->element));
    for (auto& [product, parts] :
         enumerate_start_tags(check_, sub_.split_content(element), split_contents)) {
      for (const ContentCase& content_case : enumerate_contents(check_, product, alphabet_)) {
        if (!is_allowed_by_none(content_case)) continue;
        parts.insert(parts.end(), content_case.parts.begin(), content_case.parts.end());
        return std::move(parts);
      }
    }
    return std::nullopt;
  }

  /// Returns the names that it has found a difference in.
  std::vector<Name> compare_attributes(const SplitContent& sub, const SplitContent& super) {
    std::vector<Name> reported;
    const auto report = [&](Category category, const SimplePattern* leaf,
                            const SimplePattern* counterpart_leaf) {
      add({.category = category, .leaf = leaf, .counterpart_leaf = counterpart_leaf});
      reported.push_back(Name::of(names_of(*leaf)));
    };
    const auto compare_one = [&](const SimplePattern* leaf) {
      if (!names_of(*leaf).is_single()) return;
      const SimplePatterns others = super.attributes_named(Name::of(names_of(*leaf)));
      if (others.empty()) report(Category::attribute, leaf, nullptr);
      if (others.size() == 1 &&
          !check_.value_inclusion.is_subset(leaf->first, others.front()->first))
        report(Category::value, leaf, others.front());
    };
    for (const auto& independent : sub.independent_attributes) compare_one(independent.leaf);
    for (const SimplePattern* leaf : sub.dependent_attributes) compare_one(leaf);
    for (const auto& [name, leaf, is_required] : super.independent_attributes) {
      if (!is_required) continue;
      const SplitContent::IndependentAttribute* own = sub.find(name);
      if (own != nullptr ? !own->is_required : sub.attributes_named(name).empty())
        report(Category::lacking_attribute, leaf, own == nullptr ? nullptr : own->leaf);
    }
    return reported;
  }

  void compare_combinations(const std::vector<Name>& reported) {
    const auto attributes_alone = [&](TrimmedGrammar& trimmed_grammar,
                                      const ElementPattern& element) {
      return with_leaves(trimmed_grammar.pool(), trimmed_grammar.content(element), ~0U,
                         [&](const SimplePattern* leaf) {
                           const bool stays = (leaf->content_flags & holds_content) == 0 &&
                                              !contains(reported, Name::of(names_of(*leaf)));
                           return stays ? leaf : trimmed_grammar.pool().empty();
                         });
    };
    const SimplePattern* super = attributes_alone(super_, *counterpart_);
    const SimplePattern* lenient =
        with_leaves(super_.pool(), super, grammar::attribute_flag, [&](const SimplePattern* leaf) {
          return super_.split_content(*counterpart_).find(Name::of(names_of(*leaf))) != nullptr
                     ? leaf
                     : super_.pool().optional(leaf);
        });
    const SplitContent sub(attributes_alone(sub_, *element_), sub_.pool());
    // One example has too many attributes for `super`, and the other may have too few.
    for (const SimplePattern* pattern : {super, lenient}) {
      const SplitContent counterpart(pattern, super_.pool());
      for (auto& [product, attributes] : enumerate_start_tags(check_, sub, {&counterpart})) {
        if (product.super.front()->kind == Kind::not_allowed)
          add({.category = Category::combination, .parts = std::move(attributes)});
      }
    }
  }

  static const SimplePattern* content_alone(TrimmedGrammar& trimmed_grammar,
                                            const SplitContent& split) {
    return with_leaves(
        trimmed_grammar.pool(), split.rest, grammar::attribute_flag,
        [&](const SimplePattern* /*leaf*/) { return trimmed_grammar.pool().empty(); });
  }

  /// Hundreds of elements have the same content, so each pair is compared once.
  const std::vector<Difference>& content_differences(const SimplePattern* sub,
                                                     const SimplePattern* super) {
    const auto [entry, is_new] = contents_.try_emplace({sub, super});
    if (!is_new) return entry->second;
    std::vector<Difference>& found = entry->second;
    std::unordered_set<const SimplePattern*> explained;
    for (const SimplePattern* child : pair_children(sub, super)) {
      if (!note_if_unknown(*child)) found.push_back({.category = Category::child, .leaf = child});
      explained.insert(child);
    }
    if ((sub->content_flags & grammar::text_flag) != 0 &&
        (super->content_flags & (grammar::text_flag | grammar::data_flag)) == 0) {
      found.push_back({Category::text});
      explained.insert(sub_.pool().text());
    }
    sub = with_leaves(sub_.pool(), sub, explained.empty() ? 0 : holds_content,
                      [&](const SimplePattern* leaf) {
                        return explained.contains(leaf) ? sub_.pool().not_allowed() : leaf;
                      });
    if (sub->kind == Kind::not_allowed) return found;
    compare_order(sub, with_optional_children(sub, super, found), found);
    return found;
  }

  /// Notes the children that only `super` requires, and returns its content with these optional.
  const SimplePattern* with_optional_children(const SimplePattern* sub, const SimplePattern* super,
                                              std::vector<Difference>& found) {
    SimplePatterns lacking = required_children(super);
    std::erase_if(lacking, [&](const SimplePattern* leaf) {
      const auto overlaps = [&](const SimplePattern* each) {
        return names_of(*each).overlaps(names_of(*leaf));
      };
      const SimplePattern* without =
          with_leaves(sub_.pool(), sub, grammar::element_flag, [&](const SimplePattern* each) {
            return overlaps(each) ? sub_.pool().not_allowed() : each;
          });
      return without->kind == Kind::not_allowed;
    });
    for (const SimplePattern* leaf : lacking)
      found.push_back({.category = Category::lacking_child, .leaf = leaf});
    return with_leaves(super_.pool(), super, lacking.empty() ? 0 : grammar::element_flag,
                       [&](const SimplePattern* leaf) {
                         return contains(lacking, leaf) ? super_.pool().optional(leaf) : leaf;
                       });
  }

  void compare_order(const SimplePattern* sub, const SimplePattern* super,
                     std::vector<Difference>& found) {
    std::vector<ContentCase> all = enumerate_contents(check_, {sub, {super}}, alphabet_);
    if (all.empty()) return;
    // A certain case comes after an uncertain one, never before.
    WitnessNodes& parts = all.back().parts;
    if (parts.size() == 1 && parts.front()->category == WitnessNode::Category::text) {
      found.push_back({.category = Category::value,
                       .leaf = sub_.as_text(sub),
                       .counterpart_leaf = super_.as_text(super)});
    } else {
      found.push_back({.category = Category::content, .parts = std::move(parts)});
    }
  }

  InclusionCheck& check_;
  TrimmedGrammar& sub_;
  TrimmedGrammar& super_;
  const Alphabet alphabet_;
  std::vector<Difference> found_;
  std::unordered_map<const ElementPattern*, std::vector<SimplePatterns>> paired_;
  std::deque<std::pair<const ElementPattern*, SimplePatterns>> pending_;
  std::unordered_map<const SimplePattern*, bool> is_unknown_;
  std::map<std::pair<const SimplePattern*, const SimplePattern*>, std::vector<Difference>>
      contents_;
  const ElementPattern* element_ = nullptr;
  const ElementPattern* counterpart_ = nullptr;
};

}  // namespace

std::vector<Difference> find_differences(InclusionCheck& check) { return Finder(check).run(); }

}  // namespace oddsmith::compare
