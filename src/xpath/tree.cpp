#include "xpath/tree.hpp"

namespace oddsmith::xpath {

const Node& Node::root() const {
  const Node* top = this;
  while (top->up != 0) top = top->parent();
  return *top;
}

const Node* Node::attribute(std::string_view qualified) const {
  for (const Node& each : attributes()) {
    if (each.name->qualified == qualified) return &each;
  }
  return nullptr;
}

std::string Node::string_value() const {
  if (kind > Kind::element) return std::string(text);
  std::string value;
  for (const Node* each = first_child(); each < end(); ++each) {
    if (each->kind == Kind::text) value += each->text;
  }
  return value;
}

const Node* previous_sibling(const Node& node) {
  if (node.kind == Node::Kind::attribute || node.up == 0 || node.parent()->first_child() == &node)
    return nullptr;
  const Node* found = &node - 1;
  while (found->parent() != node.parent()) found = found->parent();
  return found;
}

Tree::Tree(std::string_view address, xml::Store& store)
    : store_(store), nodes_{{.kind = Node::Kind::document, .text = store.keep(address)}} {}

const Node& Tree::finish() {
  nodes_.front().span = static_cast<std::uint32_t>(nodes_.size());
  nodes_.front().at = nodes_.size() > 1 ? nodes_[1].at : Position{};
  return nodes_.front();
}

void Tree::add(Node node) {
  node.up = static_cast<std::uint32_t>(nodes_.size() - open_.back());
  nodes_.push_back(node);
}

void Tree::end_text() {
  if (!text_.empty() && open_.size() > 1)
    add({.kind = Node::Kind::text, .text = store_.keep(text_), .at = text_at_});
  text_.clear();
}

void Tree::start(const xml::StartTag& tag) {
  end_text();
  const xml::Binding* bindings = nodes_[open_.back()].bindings;
  for (const auto& each : tag.declarations)
    bindings = store_.make(xml::Binding{store_.keep(each.prefix), store_.keep(each.uri), bindings});
  add({.kind = Node::Kind::element,
       .attribute_count = static_cast<std::uint32_t>(tag.attributes.size()),
       .name = tag.name,
       .bindings = bindings,
       .at = tag.end});
  open_.push_back(nodes_.size() - 1);
  for (const auto& [name, value] : tag.attributes)
    add({.kind = Node::Kind::attribute, .name = name, .text = store_.keep(value), .at = tag.end});
}

void Tree::end(Position /*at*/) {
  end_text();
  nodes_[open_.back()].span = static_cast<std::uint32_t>(nodes_.size() - open_.back());
  open_.pop_back();
}

void Tree::text(std::string_view text, Position at) {
  if (text_.empty()) text_at_ = at;
  text_ += text;
}

void Tree::comment(std::string_view text, Position at) {
  end_text();
  add({.kind = Node::Kind::comment, .text = store_.keep(text), .at = at});
}

void Tree::instruction(std::string_view target, std::string_view text, Position at) {
  end_text();
  add({.kind = Node::Kind::instruction,
       .name = store_.make_name({}, {}, target),
       .text = store_.keep(text),
       .at = at});
}

}  // namespace oddsmith::xpath
