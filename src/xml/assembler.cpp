#include "xml/assembler.hpp"

#include <algorithm>

namespace oddsmith::xml {

const Name* Assembler::name(std::string_view local) {
  const Name*& known = names_[local];
  if (known == nullptr) known = store_.make_name(ns_, prefix_, local);
  return known;
}

Node& Assembler::element(std::string_view local, Position at, Attributes attributes) {
  Node& made = *store_.make(Node{.offset = at.offset, .source = at.text, .name = name(local)});
  for (const auto& [key, value] : attributes) set(made, key, value);
  return made;
}

Node& Assembler::text(std::string_view content, Position at) {
  return *store_.make(Node{.kind = Node::Kind::text,
                           .offset = at.offset,
                           .source = at.text,
                           .text = store_.keep(content)});
}

Node& Assembler::shell(const Node& original) {
  Node& made = *store_.make(original);
  made.parent = made.first_child = made.next = nullptr;
  if (made.is_in(ns_)) made.name = name(made.local());
  return made;
}

void Assembler::set(Node& element, std::string_view attribute, std::string_view value) {
  const auto old = element.attributes;
  const auto index = static_cast<std::size_t>(
      std::find_if(old.begin(), old.end(),
                   [&](const auto& each) { return each.name->qualified == attribute; }) -
      old.begin());
  const std::size_t count = std::max(old.size(), index + 1);
  auto* attributes = store_.allocate<Attribute>(count);
  std::copy(old.begin(), old.end(), attributes);
  attributes[index] = {index < old.size() ? old[index].name : store_.make_name({}, {}, attribute),
                       store_.keep(value)};
  element.attributes = {attributes, count};
}

void Assembler::remove(Node& element, std::string_view attribute) {
  auto* kept = store_.allocate<Attribute>(element.attributes.size());
  element.attributes = {
      kept, std::copy_if(element.attributes.begin(), element.attributes.end(), kept,
                         [&](const auto& each) { return each.name->qualified != attribute; })};
}

Node& Assembler::append(Node& parent, Node& child) {
  Node*& last = last_children_[&parent];
  (last == nullptr ? parent.first_child : last->next) = &child;
  child.parent = &parent;
  return *(last = &child);
}

}  // namespace oddsmith::xml
