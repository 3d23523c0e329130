#include "xpath/tree.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/limits.hpp"
#include "xml/namespaces.hpp"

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
  if (node.is_attached() || node.up == 0 || node.parent()->first_child() == &node) return nullptr;
  const Node* found = &node - 1;
  while (found->parent() != node.parent()) found = found->parent();
  return found;
}

std::map<std::string_view, std::string_view> namespaces_at(const Node& node) {
  std::map<std::string_view, std::string_view> all{{"xml", ns::xml}};
  for (const xml::Binding* each = node.bindings; each != nullptr; each = each->outer)
    all.emplace(each->prefix, each->uri);
  std::erase_if(all, [](auto& each) { return each.second.empty(); });
  return all;
}

Tree::Tree(std::string_view address, xml::Store& store, NamespaceNodes namespace_nodes)
    : store_(store),
      namespace_nodes_(namespace_nodes),
      nodes_{{.kind = Node::Kind::document, .text = store.keep(address)}} {}

const Node& Tree::finish() {
  nodes_.front().span = static_cast<std::uint32_t>(nodes_.size());
  nodes_.front().at = nodes_.size() > 1 ? nodes_[1].at : Position{};
  return nodes_.front();
}

void Tree::add(Node node) {
  node.up = static_cast<std::uint32_t>(nodes_.size() - open_.back());
  nodes_.push_back(node);
}

void Tree::add_namespace_nodes() {
  const Position at = nodes_.back().at;
  const auto all = namespaces_at(nodes_.back());
  namespace_count_ += all.size();
  if (namespace_count_ > limits::namespace_nodes)
    throw Failure("limit", "the document has too many namespace nodes for the namespace axis",
                  "use in-scope-prefixes() in the constraint, or declare fewer namespaces");
  for (const auto& [prefix, uri] : all) {
    const xml::Name*& name = prefixes_[prefix];
    if (name == nullptr) name = store_.make_name({}, {}, prefix);
    add({.kind = Node::Kind::binding, .name = name, .text = uri, .at = at});
  }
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
  add({.kind = Node::Kind::element, .name = tag.name, .bindings = bindings, .at = tag.end});
  open_.push_back(nodes_.size() - 1);
  if (namespace_nodes_ == NamespaceNodes::made) add_namespace_nodes();
  for (const auto& [name, value] : tag.attributes)
    add({.kind = Node::Kind::attribute, .name = name, .text = store_.keep(value), .at = tag.end});
  nodes_[open_.back()].attached_count =
      static_cast<std::uint32_t>(nodes_.size() - open_.back() - 1);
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

void Tree::flaw(const xml::Flaw& flaw, Position at) {
  throw Failure("not-well-formed", fmt::format("in '{}', {}", at.text->name, flaw.message));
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
