#include "analysis/compare/renaming.hpp"

#include <map>
#include <set>

#include "core/base/text.hpp"

namespace oddsmith::compare {
namespace {

using Pairs = std::vector<std::pair<const SimplePattern*, const SimplePattern*>>;

Name name_of(const SimplePattern* leaf) { return Name::of(names_of(*leaf)); }

const Pattern* pattern_of(const SimplePattern* leaf) {
  return leaf->kind == Kind::element ? leaf->element->pattern : leaf->leaf;
}

SimplePatterns with_one_name(SimplePatterns leaves) {
  std::erase_if(leaves, [](const SimplePattern* leaf) { return !names_of(*leaf).is_single(); });
  return leaves;
}

SimplePatterns attributes_of(const SimplePattern* element) {
  return with_one_name(leaves_of(element->element->content, Kind::attribute));
}

/// Returns the elements in the order in which a reader would meet them from the start.
SimplePatterns elements_of(const SchemaView& view) {
  SimplePatterns elements = leaves_of(view.grammar->start(), Kind::element);
  std::vector<bool> seen(view.grammar->pool().size());
  for (const SimplePattern* root : elements) seen[root->id] = true;
  for (std::size_t done = 0; done < elements.size(); ++done) {
    for (const SimplePattern* child : leaves_of(elements[done]->element->content, Kind::element)) {
      if (!seen[child->id]) elements.push_back(child);
      seen[child->id] = true;
    }
  }
  return with_one_name(std::move(elements));
}

/// Moves the leaves that have the same key from the two lists to `pairs`, first with first.
template <class Key>
void match_by_key(SimplePatterns& before, SimplePatterns& after, const Key& key, Pairs& pairs) {
  std::multimap<decltype(key(before.front())), const SimplePattern*> pending;
  for (const SimplePattern* leaf : before) pending.emplace(key(leaf), leaf);
  std::set<const SimplePattern*> taken;
  std::erase_if(after, [&](const SimplePattern* leaf) {
    const auto [first, end] = pending.equal_range(key(leaf));
    if (first == end) return false;
    taken.insert(pairs.emplace_back(first->second, leaf).first);
    pending.erase(first);
    return true;
  });
  std::erase_if(before, [&](const SimplePattern* leaf) { return taken.contains(leaf); });
}

/// Collects the old name of each pattern, as long as no two names become one, nor one two.
class Restorer {
 public:
  /// `others` keep their names.
  void add(const Pairs& pairs, const SimplePatterns& others) {
    std::map<Name, Name> back;
    std::map<Name, Name> forth;
    const auto link = [&](const Name& before, const SimplePattern* leaf) {
      const Name after = name_of(leaf);
      const auto [entry, is_new] = old_names_.emplace(pattern_of(leaf), before);
      is_one_to_one_ = is_one_to_one_ && back.emplace(after, before).first->second == before &&
                       forth.emplace(before, after).first->second == after &&
                       entry->second == before;
      if (is_new && before != after)
        renames_.push_back({leaf->kind, before, after, pattern_of(leaf)});
    };
    for (const auto& [before, after] : pairs) link(name_of(before), after);
    for (const SimplePattern* leaf : others) link(name_of(leaf), leaf);
  }

  RenameResult finish(const SchemaView& after) && {
    if (renames_.empty() || !is_one_to_one_) return {};
    RngGrammar copy{after.rng_grammar->start, after.rng_grammar->named};
    rename(after.rng_grammar->start, copy.start);
    for (std::size_t i = 0; i < copy.named.size(); ++i)
      rename(after.rng_grammar->named[i].pattern, copy.named[i].pattern);
    return {std::move(renames_), std::make_unique<DerivedSchema>(after, std::move(copy))};
  }

 private:
  void rename(const Pattern& original, Pattern& copy) const {
    if (const auto old = old_names_.find(&original); old != old_names_.end()) {
      auto* element = std::get_if<term::Element>(&copy.term);
      NameClass& names =
          element != nullptr ? element->names : std::get<term::Attribute>(copy.term).names;
      names = NameClass::of(old->second.ns, old->second.local);
    }
    for (std::size_t i = 0; i < copy.children.size(); ++i)
      rename(original.children[i], copy.children[i]);
  }

  std::unordered_map<const Pattern*, Name> old_names_;
  std::vector<Rename> renames_;
  bool is_one_to_one_ = true;
};

/// `pair_attributes` is called as match_by_key is, for each pair of elements.
template <class PairAttributes>
RenameResult restore(const SchemaView& after, const Pairs& elements, const SimplePatterns& others,
                     const PairAttributes& pair_attributes) {
  Restorer restorer;
  restorer.add(elements, others);
  for (const auto& [old_element, new_element] : elements) {
    SimplePatterns old_ones = attributes_of(old_element);
    SimplePatterns new_ones = attributes_of(new_element);
    Pairs attributes;
    pair_attributes(old_ones, new_ones, attributes);
    restorer.add(attributes, new_ones);
  }
  return std::move(restorer).finish(after);
}

/// Returns what an elementSpec or an attDef calls it. What RELAX NG declares has only its name.
Name ident_of(const SimplePattern* leaf) {
  const xml::Node* origin = pattern_of(leaf)->origin;
  if (origin == nullptr || !origin->is_in(ns::tei)) return name_of(leaf);
  if (leaf->kind == Kind::attribute) return {origin->trimmed_attribute("ident"), name_of(leaf).ns};
  return {leaf->element->spec->key, {}};
}

using StructuralHashes = std::unordered_map<const SimplePattern*, std::size_t>;

std::size_t hash_combine(std::size_t a, std::size_t b) {
  const std::size_t product = (a ^ (b + 0x9E3779B97F4A7C15U)) * 0xBF58476D1CE4E5B9U;
  return product ^ (product >> 31U);
}

/// Gives each element a number that depends on its neighbours' numbers, and not on its own name.
void refine(const SimplePatterns& elements, StructuralHashes& colours) {
  StructuralHashes next;
  for (const SimplePattern* element : elements) {
    const SimplePattern* content = element->element->content;
    next[element] += hash_combine(colours[element],
                                  (content->content_flags + 16U * attributes_of(element).size()));
    for (const SimplePattern* child : leaves_of(content, Kind::element)) {
      next[element] += hash_combine(1, colours[child]);
      next[child] += hash_combine(2, colours[element]);
    }
  }
  for (const SimplePattern* element : elements) colours[element] = next[element];
}

}  // namespace

RenameResult match_renames_by_ident(const SchemaView& before, const SchemaView& after) {
  if (before.odd == nullptr || after.odd == nullptr) return {};
  SimplePatterns old_ones = elements_of(before);
  SimplePatterns new_ones = elements_of(after);
  Pairs elements;
  match_by_key(old_ones, new_ones, ident_of, elements);
  return restore(after, elements, new_ones, [](SimplePatterns& a, SimplePatterns& b, Pairs& pairs) {
    if (std::equal(a.begin(), a.end(), b.begin(), b.end(), [](auto* x, auto* y) {
          return name_of(x) == name_of(y) && ident_of(x) == ident_of(y);
        }))
      return;
    match_by_key(a, b, ident_of, pairs);
  });
}

RenameResult match_renames_by_structure(const SchemaView& before, const SchemaView& after) {
  constexpr int rounds = 4;
  const std::array all{elements_of(before), elements_of(after)};
  if (all[0].size() != all[1].size()) return {};
  const auto local_name = [](const SimplePattern* leaf) { return name_of(leaf).local; };
  const auto anything = [](const SimplePattern* /*leaf*/) { return 0; };
  auto [old_ones, new_ones] = all;
  Pairs elements;
  match_by_key(old_ones, new_ones, name_of, elements);
  match_by_key(old_ones, new_ones, local_name, elements);
  StructuralHashes colours;
  for (std::size_t i = 0; i < elements.size(); ++i)
    colours[elements[i].first] = colours[elements[i].second] = i + 1;
  for (int round = 0; round < rounds && new_ones.size() > 1; ++round) {
    for (const SimplePatterns& schema_elements : all) refine(schema_elements, colours);
  }
  match_by_key(
      old_ones, new_ones, [&](const SimplePattern* leaf) { return colours[leaf]; }, elements);
  return restore(after, elements, new_ones,
                 [&](SimplePatterns& a, SimplePatterns& b, Pairs& pairs) {
                   match_by_key(a, b, name_of, pairs);
                   match_by_key(a, b, local_name, pairs);
                   match_by_key(a, b, anything, pairs);
                 });
}

}  // namespace oddsmith::compare
