#include "analysis/compare/antichain_search.hpp"

#include "analysis/compare/reachable_pairs.hpp"
#include "core/base/text.hpp"

namespace oddsmith::compare {
namespace {

/// The fewer patterns of `super` a child matches, the more it can prove. A smaller one is kept all
/// the same, to fill the places that prove nothing.
bool subsumes(const Child& a, const Child& b) {
  return a.witness_node->size <= b.witness_node->size &&
         (a.witness_node->is_certain || !b.witness_node->is_certain) &&
         std::all_of(a.matches.begin(), a.matches.end(),
                     [&](auto* each) { return contains(b.matches, each); });
}

bool add_if_new(Child child, std::vector<Child>& children) {
  if (std::any_of(children.begin(), children.end(),
                  [&](auto& each) { return subsumes(each, child); }))
    return false;
  std::erase_if(children, [&](const Child& each) { return subsumes(child, each); });
  children.push_back(std::move(child));
  return true;
}

/// This is one element pattern of `sub` under one of its names.
struct WorkItem {
  const ElementPattern* element;
  Name name;
  SimplePatterns counterparts;
  std::optional<std::vector<StartTagCase>> start_tags;
};

std::vector<WorkItem> work_items_of(InclusionCheck& check) {
  NamePartition all;
  check.sub.mention_elements(all);
  check.super.mention_elements(all);
  std::vector<WorkItem> items;
  for (const ElementPattern* element : check.sub.elements()) {
    std::vector<SimplePatterns> seen;
    for (const Name& name : all.in(element->names())) {
      SimplePatterns counterparts = check.super.elements_named(name);
      if (!contains(seen, counterparts))
        items.push_back({element, name, seen.emplace_back(std::move(counterparts))});
    }
  }
  return items;
}

std::vector<WorkItem> keep_reachable_counterparts(std::vector<WorkItem> items,
                                                  InclusionCheck& check) {
  if (std::all_of(items.begin(), items.end(),
                  [](auto& each) { return each.counterparts.size() <= 2; }))
    return items;
  const ReachablePairs pairs(check.sub, check.super);
  for (WorkItem& item : items)
    std::erase_if(item.counterparts, [&](const SimplePattern* counterpart) {
      return !pairs.has(item.element->node, counterpart);
    });
  return items;
}

Alphabet alphabet_of(const std::vector<WorkItem>& items, WitnessBuilder& witnesses) {
  Alphabet alphabet;
  for (const WorkItem& item : items) {
    WitnessNode smallest = *witnesses.smallest(*item.element);
    smallest.name = item.name;
    const std::size_t id = item.element->node->id;
    alphabet.resize(std::max(alphabet.size(), id + 1));
    add_if_new({item.counterparts, witnesses.save(std::move(smallest))}, alphabet[id]);
  }
  return alphabet;
}

/// Works upwards from the leaves of documents. At first each element is taken to match all the
/// patterns of its name in `super`. Each round finds elements that match fewer, which their parents
/// are then tried with, until one is found that cannot be a root in `super` or nothing is new.
class AntichainSearch {
 public:
  explicit AntichainSearch(InclusionCheck& check)
      : check_(check),
        sub_(check.sub),
        items_(keep_reachable_counterparts(work_items_of(check), check)),
        alphabet_(alphabet_of(items_, sub_.witnesses)),
        is_changed_(alphabet_.size(), true) {}

  const WitnessNode* run() && {
    // A smaller document often lies a little deeper than the first that is found.
    constexpr int extra_iterations = 2;
    const WitnessNode* root = nullptr;
    for (int round = 0, idle = 0; idle < extra_iterations; ++round) {
      const bool has_changed = iterate(round == 0);
      const WitnessNode* earlier = std::exchange(root, unmatched_root());
      if (!has_changed) break;
      idle = root != nullptr && root->is_certain && root == earlier ? idle + 1 : 0;
    }
    return root;
  }

 private:
  const WitnessNode* unmatched_root() {
    const SimplePatterns& roots = check_.super.children_in(check_.super.start());
    const WitnessNode* best = nullptr;
    for (const SimplePattern* leaf : sub_.children_in(sub_.start())) {
      for (const auto& [matches, witness_node] : alphabet_[leaf->id]) {
        const bool is_matched = std::any_of(matches.begin(), matches.end(),
                                            [&](auto* each) { return contains(roots, each); });
        if (!is_matched && (best == nullptr || witness_node->size < best->size))
          best = witness_node;
      }
    }
    return best;
  }

  bool is_due(const WorkItem& item, bool is_first) {
    if (item.counterparts.empty()) return false;
    const SimplePatterns& children = sub_.children_in(sub_.split_content(*item.element).rest);
    return is_first || std::any_of(children.begin(), children.end(),
                                   [&](auto* each) -> bool { return is_changed_[each->id]; });
  }

  bool iterate(bool is_first) {
    content_cases_.clear();
    std::vector<Child> found;
    for (WorkItem& item : items_) {
      if (!is_due(item, is_first)) continue;
      try {
        process(item, found);
      } catch (const DiagnosticError&) {
        found.push_back({{},
                         sub_.witnesses.save({WitnessNode::Category::element,
                                              item.name,
                                              item.element->node,
                                              {},
                                              {},
                                              WitnessNode::Uncertainty::size})});
      }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](auto& a, auto& b) { return a.witness_node->size < b.witness_node->size; });
    is_changed_.assign(is_changed_.size(), false);
    for (Child& child : found) {
      const std::size_t id = child.witness_node->leaf->id;
      if (add_if_new(std::move(child), alphabet_[id])) is_changed_[id] = true;
    }
    return contains(is_changed_, true);
  }

  void process(WorkItem& item, std::vector<Child>& found) {
    if (!item.start_tags) {
      std::vector<const SplitContent*> counterparts;
      for (const SimplePattern* leaf : item.counterparts)
        counterparts.push_back(&check_.super.split_content(*leaf->element));
      item.start_tags =
          enumerate_start_tags(check_, sub_.split_content(*item.element), counterparts);
    }
    for (const auto& [product, attributes] : *item.start_tags) {
      auto known = content_cases_.find(product);
      if (known == content_cases_.end())
        known =
            content_cases_.emplace(product, enumerate_contents(check_, product, alphabet_)).first;
      for (const auto& [is_allowed, parts] : known->second) {
        WitnessNode witness_node{
            WitnessNode::Category::element, item.name, item.element->node, {}, attributes};
        witness_node.parts.insert(witness_node.parts.end(), parts.begin(), parts.end());
        Child& child = found.emplace_back(Child{{}, sub_.witnesses.save(std::move(witness_node))});
        for (std::size_t i = 0; i < is_allowed.size(); ++i) {
          if (is_allowed[i]) child.matches.push_back(item.counterparts[i]);
        }
      }
    }
  }

  InclusionCheck& check_;
  TrimmedGrammar& sub_;
  std::vector<WorkItem> items_;
  Alphabet alphabet_;
  std::vector<bool> is_changed_;
  std::map<ProductState, std::vector<ContentCase>> content_cases_;
};

}  // namespace

Alphabet alphabet_by_name(InclusionCheck& check) {
  return alphabet_of(work_items_of(check), check.sub.witnesses);
}

const WitnessNode* find_counterexample(InclusionCheck& check) {
  return AntichainSearch(check).run();
}

}  // namespace oddsmith::compare
