#include "xml/library.hpp"

#include <fmt/core.h>

#include "xml/encoding.hpp"
#include "xml/namespaces.hpp"
#include "xml/xpointer.hpp"

namespace oddsmith::xml {
namespace {

std::vector<const Node*> children_of(const Node& node) {
  std::vector<const Node*> result;
  for (const Node& child : node.children()) result.push_back(&child);
  return result;
}

}  // namespace

bool allows_fallback(const Failure& failure) {
  const std::string& code = failure.diagnostic().code;
  return code != "not-well-formed" && code != "encoding" && code != "cycle" && code != "limit";
}

SourceText load_text(Loader& loader, const std::string& address, std::string_view encoding) {
  SourceText text = loader.load({.address = address});
  try {
    decode(text, encoding.empty() ? "UTF-8" : encoding);
    require_utf8(text);
  } catch (Failure& failure) {
    failure.set_hint(
        R"(save it as UTF-8, or name its encoding on the include, as in encoding="windows-1252")");
    throw;
  }
  return text;
}

const Node& Library::open(const std::string& address, Position at) {
  if (const auto known = documents_.find(address); known != documents_.end()) return *known->second;
  const auto step = includes_.enter(address, at);
  Node& document =
      parse(loader_.load({.address = address, .may_download = true}), store_, loader_, leave_out_);
  expand_children(document, 0);
  documents_.emplace(address, &document);
  return document;
}

void Library::expand_children(Node& parent, std::size_t depth) {
  for (Node** link = &parent.first_child; *link != nullptr;) {
    Node& child = **link;
    if (!child.is(ns::xinclude, "include")) {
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
  try {
    return included(include);
  } catch (const Failure& failure) {
    if (failure.diagnostic().code == "limit") throw;
    for (Node* child = include.first_child; child != nullptr; child = child->next) {
      if (child->is(ns::xinclude, "fallback") && allows_fallback(failure)) {
        expand_children(*child, depth);
        return children_of(*child);
      }
    }
    diagnostics_.report(failure, include.value_position("href"));
    return {};
  }
}

Library::Nodes Library::included(const Node& include) {
  const std::string_view href = include.token("href");
  const std::string_view pointer = include.token("xpointer");
  const std::string address = href.empty() ? include.source->address : follow(include.base(), href);
  if (include.token("parse") == "text") return included_text(include, address);
  if (href.empty() && pointer.empty()) {
    throw Failure("bad-include", "this include names nothing", "give it an href");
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

Library::Nodes Library::included_text(const Node& include, const std::string& address) {
  const SourceText& kept = store_.keep(load_text(loader_, address, include.token("encoding")));
  return {store_.make(Node{.kind = Node::Kind::text, .source = &kept, .text = kept.bytes})};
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
