#include "compare/shape.hpp"

namespace oddsmith::compare {
namespace {

const Node* without_singles(const Node* node, grammar::Pool& pool,
                            std::vector<Shape::Single>& singles) {
  if ((node->holds & grammar::holds_attribute) == 0) return node;
  if (node->kind == Kind::group || node->kind == Kind::interleave)
    return pool.rebuilt(*node,
                        [&](const Node* part) { return without_singles(part, pool, singles); });
  const bool is_optional = node->kind == Kind::choice && node->second == pool.empty();
  const Node* leaf = is_optional ? node->first : node;
  if (leaf->kind != Kind::attribute || !names_of(*leaf).is_single()) return node;
  singles.push_back({Name::of(names_of(*leaf)), leaf, !is_optional});
  return pool.empty();
}

}  // namespace

Shape::Shape(const Node* content, grammar::Pool& pool)
    : rest(without_singles(content, pool, singles)), entangled(leaves_of(rest, Kind::attribute)) {
  std::sort(singles.begin(), singles.end(), [](auto& a, auto& b) { return a.name < b.name; });
}

const Shape::Single* Shape::find(const Name& name) const {
  const auto found = std::partition_point(singles.begin(), singles.end(),
                                          [&](const Single& each) { return each.name < name; });
  return found != singles.end() && found->name == name ? &*found : nullptr;
}

Nodes Shape::attributes_named(const Name& name) const {
  if (const Single* single = find(name)) return {single->leaf};
  Nodes leaves;
  std::copy_if(entangled.begin(), entangled.end(), std::back_inserter(leaves),
               [&](const Node* leaf) { return name.is_in(names_of(*leaf)); });
  return leaves;
}

}  // namespace oddsmith::compare
