#include "core/xml/node_factory.hpp"

#include <algorithm>

namespace oddsmith::xml {

const Name* NodeFactory::name(std::string_view local) {
  const Name*& known = names_[local];
  if (known == nullptr) known = arena_.make_name(ns_, prefix_, local);
  return known;
}

Node& NodeFactory::element(std::string_view local, SourceLocation at, Attributes attributes) {
  Node& made = *arena_.make(Node{.offset = at.offset, .source = at.text, .name = name(local)});
  for (const auto& [key, value] : attributes) set(made, key, value);
  return made;
}

Node& NodeFactory::text(std::string_view content, SourceLocation at) {
  return *arena_.make(Node{.kind = Node::Kind::text,
                           .offset = at.offset,
                           .source = at.text,
                           .text = arena_.save(content)});
}

Node& NodeFactory::shallow_copy(const Node& original) {
  Node& made = *arena_.make(original);
  made.parent = made.first_child = made.next = nullptr;
  if (made.is_in(ns_)) made.name = name(made.local());
  return made;
}

void NodeFactory::set(Node& element, std::string_view attribute, std::string_view value) {
  const auto old = element.attributes;
  const auto index = static_cast<std::size_t>(
      std::find_if(old.begin(), old.end(),
                   [&](const auto& each) { return each.name->qualified == attribute; }) -
      old.begin());
  const std::size_t count = std::max(old.size(), index + 1);
  auto* attributes = arena_.allocate<Attribute>(count);
  std::copy(old.begin(), old.end(), attributes);
  attributes[index] = {index < old.size() ? old[index].name : arena_.make_name({}, {}, attribute),
                       arena_.save(value)};
  element.attributes = {attributes, count};
}

void NodeFactory::add(Node& element, Attribute attribute) {
  const auto old = element.attributes;
  auto* attributes = arena_.allocate<Attribute>(old.size() + 1);
  *std::copy(old.begin(), old.end(), attributes) = attribute;
  element.attributes = {attributes, old.size() + 1};
}

void NodeFactory::remove(Node& element, std::string_view attribute) {
  auto* kept = arena_.allocate<Attribute>(element.attributes.size());
  element.attributes = {
      kept, std::copy_if(element.attributes.begin(), element.attributes.end(), kept,
                         [&](const auto& each) { return each.name->qualified != attribute; })};
}

Node& NodeFactory::append(Node& parent, Node& child) {
  Node*& last = last_children_[&parent];
  if (last == nullptr) {
    parent.first_child = &child;
  } else {
    last->next = &child;
  }
  last = &child;
  child.parent = &parent;
  return child;
}

}  // namespace oddsmith::xml
