#include "schema/xpath/evaluation/indexes.hpp"

#include <algorithm>

#include "schema/xpath/evaluation/evaluator.hpp"
#include "schema/xpath/values/casts.hpp"
#include "schema/xpath/values/equality.hpp"

namespace oddsmith::xpath {
namespace {

/// No text of XML has this character.
constexpr std::string_view key_of_keyless = "\x01";

/// Most lists are made, gone through once and dropped, and those need no entry.
bool may_recur(const Sequence& list) {
  return list.mark(Sequence::Mark::scanned) || list.has_mark(Sequence::Mark::shared) ||
         list.has_mark(Sequence::Mark::cached);
}

/// Returns the type that an untyped value takes when it is compared with this one.
Type comparison_type(const Item& atom) {
  if (atom.is_number()) return Type::xs_double;
  return atom.type() == Type::any_uri ? Type::string : atom.type();
}

/// Throws Error unless comparing keys gives what comparing the values would.
std::string index_key(const Item& atom, Type type, Equality equality) {
  std::optional<std::string> key;
  if (equality == Equality::xpath1 && type == Type::xs_double && atom.is_text()) {
    key = exact_key(double_item(number_of(atom)));
  } else if (family_of(atom.type()) == family_of(type)) {
    key = exact_key(atom);
  } else if (atom.type() == Type::untyped && equality != Equality::value) {
    key = exact_key(cast(atom, type));
  }
  if (!key || (equality == Equality::xpath1 && type == Type::boolean))
    throw Error("the values cannot be indexed");
  return std::move(*key);
}

/// The ancestors come before a node, but are not on its preceding axis.
Sequence preceding_among(const Sequence& all, const NodeTest& test, const XdmNode& from) {
  std::vector<const XdmNode*> gaps{&from};
  for (const XdmNode* each = from.parent(); each != nullptr; each = each->parent()) {
    if (test.passes(*each)) gaps.push_back(each);
  }
  SequenceBuilder found;
  std::size_t start = 0;
  for (; !gaps.empty(); gaps.pop_back()) {
    const std::size_t end = count_nodes_before(all, *gaps.back());
    found.append(all.slice(start, end));
    start = end + 1;
  }
  return std::move(found).finish();
}

/// Both ends lie in the same tree as the nodes, or just after it.
Sequence nodes_between(const Sequence& all, const XdmNode* from, const XdmNode* to) {
  if (all.empty()) return {};
  const std::span<const Item> items = all.items();
  const auto count_before = [&](const XdmNode* node) {
    const auto is_before = [&](const Item& each) { return each.node() < node; };
    return static_cast<std::size_t>(std::partition_point(items.begin(), items.end(), is_before) -
                                    items.begin());
  };
  return all.slice(count_before(from), count_before(to));
}

Sequence nodes_passing(const NodeTest& test, Axis axis, const XdmNode& from) {
  Sequence all;
  for_each_on(axis, from, [&](const XdmNode& node) {
    if (test.passes(node)) all.push_back(node_item(node));
    return true;
  });
  return all;
}

std::optional<Sequence> list_or_charge(CacheEntry& entry, std::size_t work) {
  if (const auto* list = std::get_if<Sequence>(&entry.content)) return *list;
  entry.work += work;
  return std::nullopt;
}

Type common_key_type(const Item& key, bool is_first, Type so_far) {
  const Type own = key.is_text() ? Type::string : comparison_type(key);
  if (!is_first && own != so_far) throw Error("the keys differ in type");
  return own;
}

}  // namespace

std::optional<Sequence> Indexes::nodes_in_tree(const expr::AxisStep& step, const XdmNode& from,
                                               std::size_t extent) {
  const XdmNode& root = from.root();
  // A list that costs no more than the walk itself is built at once.
  const bool is_free = root.origin == XdmNode::Origin::shared || extent > root.span / 2;
  const auto entry =
      memoizer_.table({step.shared_test, Purpose::nodes_in_tree, {singleton(node_item(root))}},
                      is_free ? 0 : root.span, [&] {
                        evaluator_.count_steps(root.span);
                        return nodes_passing(step.test, Axis::descendant_or_self, root);
                      });
  return list_or_charge(*entry, extent);
}

std::optional<Sequence> Indexes::children(const expr::AxisStep& step, const XdmNode& parent) {
  const auto entry =
      memoizer_.table({step.shared_test, Purpose::children, {singleton(node_item(parent))}}, 0,
                      [&] { return nodes_passing(step.test, Axis::child, parent); });
  return list_or_charge(*entry, 0);
}

std::optional<Sequence> Indexes::nodes_on_axis(const expr::AxisStep& step, const XdmNode& from) {
  if (step.axis == Axis::child) return children(step, from);
  if (step.axis == Axis::following_sibling || step.axis == Axis::preceding_sibling) {
    const XdmNode& parent = *from.parent();
    const auto all = children(step, parent);
    if (!all) return std::nullopt;
    return is_reverse(step.axis) ? nodes_between(*all, &parent, &from)
                                 : nodes_between(*all, from.end(), parent.end());
  }
  const auto all = nodes_in_tree(step, from, extent_of(step.axis, from));
  if (!all) return std::nullopt;
  if (step.axis == Axis::preceding) return preceding_among(*all, step.test, from);
  if (step.axis == Axis::following)
    return nodes_between(*all, first_following(from), from.root().end());
  return nodes_between(*all, step.axis == Axis::descendant ? &from + 1 : &from, from.end());
}

EqualityIndex Indexes::build_index(const Sequence& whole, const Lookup* lookup,
                                   const CacheKey& key) {
  // An untyped value that is wanted takes the type of the keys, which must then all be alike.
  const bool follows_keys = key.wanted_type == Type::untyped && key.equality != Equality::value;
  Type type = key.wanted_type;
  bool is_first = true;
  std::vector<EqualityIndex::Entry> entries;
  evaluator_.count_steps(whole.size());
  for (std::uint32_t position = 0; position < whole.size(); ++position) {
    const Item& item = whole[position];
    const Sequence values =
        atomize(lookup == nullptr ? singleton(item) : evaluator_.evaluate(*lookup->key, {&item}));
    const bool needs_one =
        lookup == nullptr || (key.equality == Equality::value && !values.empty());
    if (needs_one && values.size() != 1) throw Error("an item has no single value");
    if (values.empty() && lookup->finds_keyless)
      entries.push_back({std::string(key_of_keyless), position});
    for (const Item& each : values) {
      if (follows_keys) type = common_key_type(each, std::exchange(is_first, false), type);
      entries.push_back({index_key(each, type, key.equality), position});
    }
  }
  return {whole, std::move(entries), type};
}

bool Indexes::add_matches(const Sequence& list, const Lookup* lookup, Equality equality,
                          const Sequence& wanted, Matches& matches) try {
  constexpr std::size_t many_values = 5;
  const bool finds_keyless = lookup != nullptr && lookup->finds_keyless;
  if (wanted.empty() && equality != Equality::xpath1) return !finds_keyless;
  const bool is_free = wanted.size() >= many_values || list.has_mark(Sequence::Mark::shared);
  if ((!may_recur(list) && !is_free) || (wanted.empty() && finds_keyless)) return false;

  CacheKey key{lookup, Purpose::index, {list.whole()}, equality};
  if (!wanted.empty()) key.wanted_type = comparison_type(wanted.front());
  if (lookup != nullptr && !evaluator_.add_inputs(lookup->inputs, {}, key)) return false;
  const Sequence& whole = key.inputs.front();
  const auto entry = memoizer_.table(key, is_free ? 0 : whole.size(),
                                     [&] { return build_index(whole, lookup, key); });
  const auto* index = std::get_if<EqualityIndex>(&entry->content);
  if (index == nullptr) {
    entry->work += list.size();
    return false;
  }
  matches.indexes.push_back(entry);
  const auto add = [&](const std::string& text) {
    auto match = index->find(text, list.offset(), list.offset() + list.size());
    if (!match.items.empty()) matches.found.push_back(std::move(match));
  };
  evaluator_.count_steps(wanted.size());
  for (const Item& each : wanted) {
    if (comparison_type(each) != key.wanted_type) return false;
    const std::string text = index_key(each, index->key_type(), equality);
    if (index->key_type() != Type::xs_double || text != "NaN") add(text);
  }
  if (finds_keyless) add(std::string(key_of_keyless));
  return true;
} catch (const Error& error) {
  if (error.kind == Error::Kind::limit) throw;
  return false;
}

std::optional<Sequence> Indexes::look_up(const Sequence& list, const std::vector<Lookup>& lookups,
                                         const Focus& focus) {
  Matches matches;
  bool is_complete = !lookups.empty();
  for (const Lookup& each : lookups) {
    const auto wanted = evaluator_.try_evaluate(*each.wanted, focus);
    if (!wanted || wanted->nesting() > 0 ||
        (wanted->size() > 1 && each.equality == Equality::value))
      return std::nullopt;
    // Many wanted values are better looked up the other way round, in an index of their own.
    if (wanted->is_long() &&
        (wanted->size() > list.size() || wanted->has_mark(Sequence::Mark::cached)))
      return std::nullopt;
    is_complete = add_matches(list, &each, each.equality, atomize(*wanted), matches) && is_complete;
  }
  if (!is_complete) return std::nullopt;
  if (matches.found.size() == 1) return std::move(matches.found.front().items);
  std::vector<std::uint32_t> positions;
  for (const EqualityIndex::Match& each : matches.found)
    positions.insert(positions.end(), each.positions.begin(), each.positions.end());
  evaluator_.count_steps(positions.size());
  std::sort(positions.begin(), positions.end());
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  Sequence found;
  for (const std::uint32_t each : positions) found.push_back(list[each - list.offset()]);
  return found;
}

std::optional<bool> Indexes::contains_any(const Sequence& list, const Sequence& values,
                                          Equality equality) {
  Matches matches;
  if (!add_matches(list, nullptr, equality, values, matches)) return std::nullopt;
  return !matches.found.empty();
}

std::optional<std::vector<std::size_t>> Indexes::find_positions(const Sequence& list,
                                                                const Item& value) {
  Matches matches;
  if (!add_matches(list, nullptr, Equality::value, singleton(value), matches)) return std::nullopt;
  std::vector<std::size_t> positions;
  for (const EqualityIndex::Match& match : matches.found) {
    for (const std::uint32_t each : match.positions) positions.push_back(each - list.offset());
  }
  return positions;
}

std::shared_ptr<CacheEntry> Indexes::projection(const Sequence& list, const LoopPlan& plan,
                                                Purpose purpose, const Focus& focus,
                                                const Body& body) {
  if (!plan.inputs || !may_recur(list)) return nullptr;
  CacheKey key{&plan, purpose, {list.whole()}};
  if (!evaluator_.add_inputs(*plan.inputs, focus, key)) return nullptr;
  const Sequence& whole = key.inputs.front();
  const bool is_free = plan.inputs->empty() && list.has_mark(Sequence::Mark::shared);
  return memoizer_.table(key, is_free ? 0 : whole.size(), [&] {
    const std::size_t max_size = 4 * (whole.size() + evaluator_.documents().node_count());
    Sequence values;
    std::vector<std::uint32_t> starts{0};
    for (const Item& item : whole) {
      for (const Item& each : body(item)) values.push_back(each);
      if (values.size() > max_size) throw Error("the table is too large");
      starts.push_back(static_cast<std::uint32_t>(values.size()));
    }
    evaluator_.count_steps(values.size());
    return Projection(std::move(values), std::move(starts));
  });
}

}  // namespace oddsmith::xpath
