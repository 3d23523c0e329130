#include "analysis/compare/witness_nodes.hpp"

#include "core/xml/namespaces.hpp"

namespace oddsmith::compare {
namespace {

/// A parser would act on an xi:include before a validator could see it, so it is a last resort.
Size weight_of(std::string_view space) { return space == ns::xinclude ? 1000 : 1; }

Name some_name(const NameClass& names) {
  if (names.is_single()) return Name::of(names);
  NamePartition all;
  all.add(names);
  return all.in(names).at(0);
}

}  // namespace

bool are_certain(const WitnessNodes& parts) {
  return std::all_of(parts.begin(), parts.end(), [](auto* each) { return each->is_certain; });
}

WitnessBuilder::WitnessBuilder(const grammar::Grammar& grammar, type_inclusion::ValueOracle& values)
    : values_(values), sizes_(grammar.pool().size(), impossible) {
  // Operands come before their users, so a pass settles all but what waits for an element.
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (std::size_t id = 0; id < sizes_.size(); ++id) {
      const Size size = size_from_operands(grammar.pool()[id]);
      if (sizes_[id] != size) has_changed = true;
      sizes_[id] = size;
    }
  }
}

Size WitnessBuilder::size_from_operands(const SimplePattern& node) {
  if (node.nullable) return 0;
  switch (node.kind) {
    case Kind::not_allowed: return impossible;
    case Kind::element:
      return weight_of(names_of(node).ns.value_or("")) + min_size(node.element->content);
    case Kind::attribute: return 1 + min_size(node.first);
    case Kind::one_or_more: return min_size(node.first);
    case Kind::choice: return std::min(min_size(node.first), min_size(node.second));
    case Kind::group:
    case Kind::interleave: return min_size(node.first) + min_size(node.second);
    default: break;
  }
  const type_inclusion::SearchResult& example = values_.example(&node);
  if (example.text) return 1;
  if (example.is_conclusive) return impossible;
  return uncertain_cost;
}

Size WitnessBuilder::min_size(const SimplePattern* node) {
  if (node->id < sizes_.size() && sizes_[node->id] >= 0) return sizes_[node->id];
  const Size size = size_from_operands(*node);
  if (node->id >= sizes_.size()) sizes_.resize(node->id + 1, -1);
  return sizes_[node->id] = size;
}

const WitnessNode* WitnessBuilder::save(WitnessNode witness_node) {
  const bool is_sure = witness_node.uncertainty == WitnessNode::Uncertainty::none;
  witness_node.size = (is_sure ? weight_of(witness_node.name.ns) : uncertain_cost) +
                      (witness_node.category == WitnessNode::Category::attribute ? 1 : 0);
  for (const WitnessNode* part : witness_node.parts) witness_node.size += part->size;
  witness_node.is_certain = is_sure && are_certain(witness_node.parts);
  return &nodes_.emplace_back(std::move(witness_node));
}

WitnessNode WitnessBuilder::with_value(WitnessNode witness_node, const SimplePattern* value) {
  const type_inclusion::SearchResult& example = values_.example(value);
  witness_node.text = example.text.value_or("");
  if (!example.text) witness_node.uncertainty = WitnessNode::Uncertainty::value;
  return witness_node;
}

void WitnessBuilder::add_smallest(const SimplePattern* node, WitnessNodes& parts) {
  if (node->nullable) return;
  switch (node->kind) {
    case Kind::element: parts.push_back(smallest(*node->element)); return;
    case Kind::attribute:
      parts.push_back(save(with_value(
          {WitnessNode::Category::attribute, some_name(names_of(*node)), node}, node->first)));
      return;
    case Kind::one_or_more: add_smallest(node->first, parts); return;
    case Kind::choice:
      add_smallest(min_size(node->second) < min_size(node->first) ? node->second : node->first,
                   parts);
      return;
    case Kind::group:
    case Kind::interleave:
      add_smallest(node->first, parts);
      add_smallest(node->second, parts);
      return;
    default:
      parts.push_back(
          save(with_value({.category = WitnessNode::Category::text, .leaf = node}, node)));
  }
}

const WitnessNode* WitnessBuilder::smallest(const ElementPattern& element) {
  if (const auto known = smallest_.find(&element); known != smallest_.end()) return known->second;
  WitnessNode witness_node{WitnessNode::Category::element, some_name(element.names()),
                           element.node};
  add_smallest(element.content, witness_node.parts);
  return smallest_[&element] = save(std::move(witness_node));
}

}  // namespace oddsmith::compare
