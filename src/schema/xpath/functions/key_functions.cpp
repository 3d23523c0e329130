#include "schema/xpath/functions/key_functions.hpp"

#include <fmt/core.h>

#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/casts.hpp"

// These are the functions that find nodes by an ID, by a reference to one, or by an xsl:key.
namespace oddsmith::xpath {
namespace {

using KeysOf = std::function<std::vector<std::string>(const XdmNode&)>;

/// Returns the nodes of a tree that have a key, from an index that is built once.
Sequence find_in_tree(Evaluator& evaluator, const CacheKey& name, const XdmNode& root,
                      const std::string& wanted, const KeysOf& keys_of) {
  const auto entry = evaluator.memoizer().table(name, 0, [&] {
    evaluator.count_steps(root.span);
    Sequence nodes;
    std::vector<EqualityIndex::Entry> entries;
    for (const XdmNode& node : std::span(&root, root.span)) {
      std::vector<std::string> keys = keys_of(node);
      for (std::string& each : keys)
        entries.push_back({std::move(each), static_cast<std::uint32_t>(nodes.size())});
      if (!keys.empty()) nodes.push_back(node_item(node));
    }
    return EqualityIndex(nodes, std::move(entries));
  });
  return entry->get_or_throw<EqualityIndex>()->find(wanted).items;
}

const XdmNode& document_of(const Call& call, std::size_t index) {
  const XdmNode& root = call.required_node(index).root();
  if (root.kind != XdmNode::Kind::document)
    throw Error(fmt::format("{}() needs a node that is in a document", call.name()));
  return root;
}

std::vector<std::string> texts_of(const Call& call, std::size_t index) {
  std::vector<std::string> all;
  for (const Item& each : call.atoms(index))
    all.push_back(call.xpath1_compat() ? string_of(each)
                                       : convert_argument(each, Type::string).text());
  return all;
}

Sequence elements_with_id(Call& call) {
  const XdmNode& root = document_of(call, 1);
  SequenceBuilder found;
  for (const std::string& text : texts_of(call, 0)) {
    for (const std::string_view id : split_whitespace(text))
      found.append(find_by_id(call.evaluator, root, id));
  }
  return sort_in_document_order(std::move(found).finish());
}

Sequence references_to_id(Call& call) {
  const XdmNode& root = document_of(call, 1);
  const auto references_in = [](const XdmNode& node) {
    if (node.kind != XdmNode::Kind::attribute || !node.name->is_idref)
      return std::vector<std::string>();
    const StringViews words = split_whitespace(node.text);
    return std::vector<std::string>(words.begin(), words.end());
  };
  const CacheKey name{nullptr, Purpose::idref, {node_result(&root)}};
  SequenceBuilder found;
  for (const std::string& id : texts_of(call, 0))
    found.append(find_in_tree(call.evaluator, name, root, std::string(trim(id)), references_in));
  return sort_in_document_order(std::move(found).finish());
}

std::vector<std::string> keys_of_node(Evaluator& evaluator, const Key& key, const XdmNode& node) {
  const Evaluator::CallScope call(evaluator);
  std::vector<std::string> keys;
  if (key.uses_variables) ++evaluator.documents().effects().local_uses;
  if (std::none_of(key.match.begin(), key.match.end(), [&](const PathPattern& each) {
        return each.back().test.passes(node) && evaluator.matches(each, node);
      }))
    return keys;
  for (const Item& each : atomize(evaluator.evaluate_at(*key.use, node_item(node))))
    keys.push_back(string_of(each));
  return keys;
}

/// Several xsl:key elements may have the same name.
Sequence nodes_with_key(Call& call) {
  const std::string name = call.required_text(0);
  const XdmNode& top = call.required_node(2);
  const Sequence wanted = call.atoms(1);
  SequenceBuilder found;
  bool is_known = false;
  for (const Key& key : call.evaluator.program().keys) {
    if (key.name != name) continue;
    is_known = true;
    const CacheKey index{&key, Purpose::key, {node_result(&top.root())}};
    for (const Item& each : wanted)
      found.append(
          find_in_tree(call.evaluator, index, top.root(), string_of(each),
                       [&](auto& node) { return keys_of_node(call.evaluator, key, node); }));
  }
  if (!is_known) throw Error(fmt::format("no xsl:key has the name '{}'", name));
  const Sequence all = sort_in_document_order(std::move(found).finish());
  const XdmNode& last = *(top.end() - 1);
  return all.slice(count_nodes_before(all, top),
                   count_nodes_before(all, last) + (contains_node(all, last) ? 1 : 0));
}

constexpr Trait finds_nodes = Trait::defaults_to_root | Trait::never_gives_number;

constexpr auto key_table = std::to_array<Function>({
    {"id", 1, 2, elements_with_id, finds_nodes},
    {"element-with-id", 1, 2, elements_with_id, finds_nodes},
    {"idref", 1, 2, references_to_id, finds_nodes},
    {"key", 2, 3, nodes_with_key, finds_nodes},
});

}  // namespace

Sequence find_by_id(Evaluator& evaluator, const XdmNode& root, std::string_view id) {
  const auto ids_of = [](const XdmNode& node) {
    std::vector<std::string> ids;
    for (const XdmNode& each : node.attributes()) {
      if (each.name->is_id) ids.emplace_back(trim(each.text));
    }
    return ids;
  };
  return find_in_tree(evaluator, {nullptr, Purpose::id, {node_result(&root)}}, root,
                      std::string(id), ids_of)
      .slice(0, 1);
}

std::span<const Function> key_functions() { return key_table; }

}  // namespace oddsmith::xpath
