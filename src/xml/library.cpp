#include "xml/library.hpp"

#include <fmt/core.h>

#include "xml/namespaces.hpp"
#include "xml/xpointer.hpp"

namespace oddsmith::xml {
namespace {

bool spells_out_base(const Node& node) {
  for (const Node* each = &node; each != nullptr && each->source == node.source;
       each = each->parent) {
    if (each->attribute("xml:base") && !each->spells_out("xml:base")) return false;
  }
  return true;
}

std::vector<const Node*> children_of(const Node& node) {
  std::vector<const Node*> result;
  for (const Node& child : node.children()) result.push_back(&child);
  return result;
}

}  // namespace

std::string Library::address_of(const Node& node, std::string_view attribute,
                                std::string_view reference) {
  std::string address = follow(node.base(), reference);
  if (store_.has_external_declarations() &&
      !(node.spells_out(attribute) && spells_out_base(node))) {
    loader_.withhold(address);
    withheld_.insert(address);
  }
  return address;
}

const Node& Library::open(const std::string& address, Position at, FileKind kind) {
  if (const auto known = documents_.find(address); known != documents_.end()) return *known->second;
  const auto step = includes_.enter(address, at);
  Node& document =
      parse(loader_.load({.address = address, .may_download = true, .kind = kind}), store_, loader_,
            leave_out_, [this](const Flaw& flaw, Position place) {
              diagnostics_.warning(
                  {"xml-declaration", place, std::string(flaw.message), std::string(flaw.hint)});
            });
  expand_children(document, 0);
  documents_.emplace(address, &document);
  return document;
}

void Library::expand_children(Node& parent, std::size_t depth) {
  for (Node** link = &parent.first_child; *link != nullptr;) {
    Node& child = **link;
    if (!child.is(ns::xinclude, "include")) {
      if (child.is(ns::xinclude, "fallback"))
        diagnostics_.report(stray_fallback(), child.position());
      if (child.first_child != nullptr) expand_children(child, depth + 1);
      link = &child.next;
      continue;
    }
    for (const Node* node : replacement(child, depth)) {
      *link = copy(*node, parent, depth, child.position());
      link = &(*link)->next;
    }
    *link = child.next;
  }
}

Library::Nodes Library::replacement(Node& include, std::size_t depth) {
  Node* fallback = nullptr;
  for (Node* child = include.first_child; child != nullptr; child = child->next) {
    try {
      if (child->is_element()) check_child_of_include(*child->name, fallback != nullptr);
      if (child->is(ns::xinclude, "fallback")) fallback = child;
    } catch (const Failure& failure) {
      diagnostics_.report(failure, child->position());
    }
  }

  std::optional<Inclusion> inclusion;
  try {
    return included(include, inclusion.emplace(include.attributes));
  } catch (const Failure& failure) {
    if (failure.diagnostic().code == "limit") throw;
    if (inclusion && fallback != nullptr && allows_fallback(failure)) {
      expand_children(*fallback, depth);
      return children_of(*fallback);
    }
    diagnostics_.report(failure, include.value_position("href"));
    return {};
  }
}

Library::Nodes Library::included(const Node& include, const Inclusion& inclusion) {
  const auto [href, pointer, encoding, is_text] = inclusion;
  const std::string address =
      href.empty() ? include.source->address : address_of(include, "href", href);
  if (is_text) {
    const SourceText& kept = store_.keep(load_text(loader_, address, encoding));
    return {store_.make(Node{.kind = Node::Kind::text, .source = &kept, .text = kept.bytes})};
  }

  const bool is_local = !pointer.empty() && address == include.source->address;
  const Node& document = is_local ? include.document() : open(address, include.position());
  Nodes nodes = pointer.empty() ? Nodes{&document} : select(document, pointer);
  if (nodes.empty()) {
    throw Failure(include.value_position("xpointer"), "bad-include",
                  fmt::format("'{}' selects nothing in '{}'", pointer, document.source->name));
  }
  return nodes.front() == &document ? children_of(document) : nodes;
}

Node* Library::copy(const Node& node, Node& parent, std::size_t depth, Position at) {
  if (node.is(ns::xinclude, "include")) {
    throw Failure(at, "cycle", "this include selects a part of its own file that holds an include",
                  "move that part to a file of its own");
  }
  if (depth > limits::element_depth) throw Failure(at, "limit", "includes nest elements too deep");
  store_.expansion().add(1, node.text.size(), at);
  Node* made = store_.make(node);
  made->parent = &parent;
  made->next = nullptr;
  Node** link = &made->first_child;
  for (const Node& child : node.children()) {
    *link = copy(child, *made, depth + 1, at);
    link = &(*link)->next;
  }
  return made;
}

}  // namespace oddsmith::xml
